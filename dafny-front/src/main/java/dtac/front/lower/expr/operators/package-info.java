/**
 * The values of operators, conversions and patterns.
 *
 * <p>Invariant: each is total. Whether it is applied within its domain is checked elsewhere.
 */
@NullMarked
package dtac.front.lower.expr.operators;

import org.jspecify.annotations.NullMarked;
