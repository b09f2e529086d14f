/**
 * The value of each form of expression, put together from the packages below.
 *
 * <p>Invariant: a term keeps the order and the guards of the source's short-circuit operators,
 * because what is known of its calls is read off that shape.
 */
@NullMarked
package dtac.front.lower.expr;

import org.jspecify.annotations.NullMarked;
