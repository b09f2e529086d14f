/**
 * Removes the hints that a proof does not need.
 *
 * <p>Invariant: each version that it goes on to has passed the guard, and every proof that differs
 * there has been found again, within a ceiling on its cost.
 */
@NullMarked
package dtac.tactics.minimize;

import org.jspecify.annotations.NullMarked;
