/**
 * Adjusts a whole procedure to what was asked for: definitions hidden or revealed, checks left out,
 * premises behind selectors.
 *
 * <p>Invariant: a check is left out only by an attribute that asks for it.
 */
@NullMarked
package dtac.front.lower.check.directives;

import org.jspecify.annotations.NullMarked;
