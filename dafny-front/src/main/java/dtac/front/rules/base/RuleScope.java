package dtac.front.rules.base;

import dtac.front.analysis.graph.DependencyGraph;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import java.util.Set;

/**
 * What the rules know of the whole program.
 *
 * @param followed the declarations whose dependencies they have looked at
 */
public record RuleScope(
    Program program,
    Set<String> abstractModules,
    DependencyGraph graph,
    TypeTraits traits,
    Set<Id> followed) {}
