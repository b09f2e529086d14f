/**
 * Puts a claim in a form that is easier to prove: in pieces, by induction, or with witnesses tried.
 *
 * <p>Invariant: the form to be proved implies the claim, given the axioms.
 */
@NullMarked
package dtac.front.lower.expr.claims;

import org.jspecify.annotations.NullMarked;
