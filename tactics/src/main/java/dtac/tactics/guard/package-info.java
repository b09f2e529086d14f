/**
 * Decides whether a new version of a program is the same program with the same claims.
 *
 * <p>Invariant: only this package makes a {@code ProofState}, and it depends on no tactic. A faulty
 * tactic can lose a proof, but cannot change the compiled code, weaken what was to be proved or add
 * an assumption. The rules are in {@code Guard}; the rest gives it trees to compare.
 */
@NullMarked
package dtac.tactics.guard;

import org.jspecify.annotations.NullMarked;
