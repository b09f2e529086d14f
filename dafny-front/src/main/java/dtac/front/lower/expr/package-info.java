/**
 * The values of expressions as terms, and the axioms that define the functions they call.
 *
 * <p>Invariant: a term keeps the order and the guards of the source's short-circuit operators,
 * because what is known of its calls is read off that shape.
 */
@NullMarked
package dtac.front.lower.expr;

import org.jspecify.annotations.NullMarked;
