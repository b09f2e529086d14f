package dtac.front.rules.base;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Declaration;
import java.util.Set;

/** The declaration being checked, and what has been found in it. */
public record Subject(
    RuleScope scope, Declaration declaration, Ghosts ghosts, Set<Diagnostic> found) {}
