/**
 * The values of fields, array elements and frames.
 *
 * <p>Invariant: a location is typed only in a good heap, and only on an object that has it.
 */
@NullMarked
package dtac.front.lower.expr.heap;

import org.jspecify.annotations.NullMarked;
