/**
 * Where one attempt of a step stands, and what all its attempts share: the goal, the names in
 * scope, the limits on work and the best reason for a failure.
 *
 * <p>Invariant: an {@code Env} is immutable, so backtracking is keeping an old one.
 */
@NullMarked
package dtac.tactics.attempt;

import org.jspecify.annotations.NullMarked;
