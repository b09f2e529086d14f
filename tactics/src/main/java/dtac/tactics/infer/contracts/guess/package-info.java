/**
 * Guesses the clauses of private members, from their bodies and from their callers.
 *
 * <p>Invariant: no guess depends on a name, and each comes after those that make it well-formed.
 */
@NullMarked
package dtac.tactics.infer.contracts.guess;

import org.jspecify.annotations.NullMarked;
