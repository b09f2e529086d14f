/**
 * Turns the hints that a search has found into a proof that a person would write, and into steps.
 *
 * <p>Invariant: an edit is kept only if the verifier still proves all that it did.
 */
@NullMarked
package dtac.tactics.infer.polish;

import org.jspecify.annotations.NullMarked;
