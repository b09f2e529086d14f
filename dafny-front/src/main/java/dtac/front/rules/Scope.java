package dtac.front.rules;

import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.TypeTraits;
import dtac.front.typed.Program;
import java.util.Set;

/** What the rules know of the whole program. */
record Scope(
    Program program, Set<String> abstractModules, DependencyGraph graph, TypeTraits traits) {}
