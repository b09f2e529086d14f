/**
 * Looks for the hints that verify a member: which guesses to try, and in what order.
 *
 * <p>Invariant: a guess is only ever tried on a scratch workspace. What is found leaves this
 * package as steps of the standard library, which the guard has yet to pass.
 */
@NullMarked
package dtac.tactics.infer.schedule;

import org.jspecify.annotations.NullMarked;
