/**
 * Other forms of a condition, for one with a long chain of writes, updates or calls.
 *
 * <p>Invariant: if the other form is valid, so is the original.
 */
@NullMarked
package dtac.front.lower.chains;

import org.jspecify.annotations.NullMarked;
