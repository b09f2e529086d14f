/**
 * Chooses the invariants and measures of a member's loops among many candidates.
 *
 * <p>Invariant: it only offers hints; whoever takes an offer verifies the member with it.
 */
@NullMarked
package dtac.tactics.infer.loops;

import org.jspecify.annotations.NullMarked;
