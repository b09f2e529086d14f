/**
 * Applications of functions and function values, and the axioms that define them.
 *
 * <p>Invariant: a definition or postcondition applies only to a call that may be made, and not to
 * the one being verified.
 */
@NullMarked
package dtac.front.lower.expr.functions;

import org.jspecify.annotations.NullMarked;
