/**
 * Looks for proofs: guesses hints from a member's text, and keeps those that verify.
 *
 * <p>Invariant: a guess is only ever tried on a scratch workspace. What is found reaches the user's
 * program as library steps, through the guard.
 */
@NullMarked
package dtac.tactics.search;

import org.jspecify.annotations.NullMarked;
