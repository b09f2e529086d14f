/**
 * Runs the typed program, ghost code included, and makes the checks that the verifier makes.
 *
 * <p>Invariant: a run fails only at a check that is false. What cannot be decided is unknown, and
 * never guessed.
 */
@NullMarked
package dtac.eval;

import org.jspecify.annotations.NullMarked;
