/**
 * The operators of Dafny on values.
 *
 * <p>Invariant: an operand is within its operator's domain; the compiled code has checked that.
 */
@NullMarked
package dtac.eval.operators;

import org.jspecify.annotations.NullMarked;
