/**
 * Follows a formula that has the wrong truth value down to the part that gives it.
 *
 * <p>Invariant: the part that is found has been evaluated in the very scope that it is given with.
 */
@NullMarked
package dtac.eval.claims;

import org.jspecify.annotations.NullMarked;
