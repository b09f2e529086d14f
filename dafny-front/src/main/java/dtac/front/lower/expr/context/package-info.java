/**
 * What every part of the translation is given: the meaning of names, the fuel, and what is known of
 * calls.
 *
 * <p>Invariant: it knows no form of expression.
 */
@NullMarked
package dtac.front.lower.expr.context;

import org.jspecify.annotations.NullMarked;
