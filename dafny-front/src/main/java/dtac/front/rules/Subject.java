package dtac.front.rules;

import dtac.front.analysis.Ghosts;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Declaration;
import java.util.Set;

/** The declaration being checked, and what has been found in it. */
record Subject(Scope scope, Declaration declaration, Ghosts ghosts, Set<Diagnostic> found) {}
