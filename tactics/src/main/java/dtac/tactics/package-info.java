/**
 * Proof by steps: a {@code Session} wraps a workspace with tactics, the guard and undo.
 *
 * <p>Invariant: a session only ever holds states that the guard has made.
 */
@NullMarked
package dtac.tactics;

import org.jspecify.annotations.NullMarked;
