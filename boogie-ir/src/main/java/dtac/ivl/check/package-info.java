/**
 * Checks that a unit is well formed.
 *
 * <p>Invariant: a unit without complaints can be verified and printed.
 */
@NullMarked
package dtac.ivl.check;

import org.jspecify.annotations.NullMarked;
