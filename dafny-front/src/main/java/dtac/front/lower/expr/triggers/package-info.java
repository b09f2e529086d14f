/**
 * Chooses the triggers of a quantified term.
 *
 * <p>Invariant: a quantifier that it splits or rewrites means what it did.
 */
@NullMarked
package dtac.front.lower.expr.triggers;

import org.jspecify.annotations.NullMarked;
