/**
 * Collects the commands of a procedure, and words its checks.
 *
 * <p>Invariant: a check becomes an assumption only in code that is emitted a second time.
 */
@NullMarked
package dtac.front.lower.check.code;

import org.jspecify.annotations.NullMarked;
