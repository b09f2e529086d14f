/**
 * Guesses the statements that could close a goal, one class for each kind of hint.
 *
 * <p>Invariant: a guess is only a hint. Nothing here asks the solver.
 */
@NullMarked
package dtac.tactics.infer.statements;

import org.jspecify.annotations.NullMarked;
