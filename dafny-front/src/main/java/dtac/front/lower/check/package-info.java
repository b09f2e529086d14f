/**
 * Chooses the procedures that verify a declaration, and puts them together from the packages below.
 *
 * <p>Invariant: a procedure is left out only if it has no check.
 */
@NullMarked
package dtac.front.lower.check;

import org.jspecify.annotations.NullMarked;
