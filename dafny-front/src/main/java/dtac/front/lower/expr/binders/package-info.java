/**
 * The values of quantifiers, comprehensions and choices.
 *
 * <p>Invariant: two descriptions share a function only if equal parts give them equal values.
 */
@NullMarked
package dtac.front.lower.expr.binders;

import org.jspecify.annotations.NullMarked;
