/**
 * The statements that may help a goal: instances of lemmas, of the induction hypothesis and of
 * quantifiers, equations, unfoldings and reveals.
 *
 * <p>Invariant: a candidate that is not marked as a guess stands under all the conditions that it
 * needs.
 */
@NullMarked
package dtac.tactics.infer.candidates;

import org.jspecify.annotations.NullMarked;
