package dtac.front.rules;

import dtac.front.analysis.DependencyGraph;
import dtac.front.analysis.TypeTraits;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.Set;

/**
 * What the rules know of the whole program.
 *
 * @param followed the declarations whose dependencies they have looked at
 */
record Scope(
    Program program,
    Set<String> abstractModules,
    DependencyGraph graph,
    TypeTraits traits,
    Set<Id> followed) {}
