/**
 * Guesses the invariants of a loop, one class for each source of guesses.
 *
 * <p>Invariant: a guess is only a term. Nothing here asks the solver.
 */
@NullMarked
package dtac.tactics.infer.invariants;

import org.jspecify.annotations.NullMarked;
