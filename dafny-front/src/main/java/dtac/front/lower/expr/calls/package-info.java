/**
 * What a call binds: its receiver, type arguments, arguments, defaults and depth.
 *
 * <p>Invariant: the environment of a callee has none of its caller's variables.
 */
@NullMarked
package dtac.front.lower.expr.calls;

import org.jspecify.annotations.NullMarked;
