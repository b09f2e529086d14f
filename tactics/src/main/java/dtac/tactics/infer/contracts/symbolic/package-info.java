/**
 * Runs a member on symbols, and tells what each path knows and must show.
 *
 * <p>Invariant: what it tells is a guess. It ignores aliasing and overflow, so the solver judges
 * every clause that is made from it.
 */
@NullMarked
package dtac.tactics.infer.contracts.symbolic;

import org.jspecify.annotations.NullMarked;
