/**
 * Guesses the decreases clauses of loops and recursive members.
 *
 * <p>Invariant: a guess is only a term. Nothing here asks the solver.
 */
@NullMarked
package dtac.tactics.infer.measures;

import org.jspecify.annotations.NullMarked;
