/**
 * Termination measures and their order.
 *
 * <p>Invariant: the order is well-founded once its bounds hold.
 */
@NullMarked
package dtac.front.lower.expr.termination;

import org.jspecify.annotations.NullMarked;
