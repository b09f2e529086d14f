/**
 * A member as the guessers see it: its contract, its loops and the places where it has goals.
 *
 * <p>Invariant: every term that leaves this package is plain, so that terms can be compared by
 * {@code equals}, and what a name means is read off the typed tree.
 */
@NullMarked
package dtac.tactics.infer.view;

import org.jspecify.annotations.NullMarked;
