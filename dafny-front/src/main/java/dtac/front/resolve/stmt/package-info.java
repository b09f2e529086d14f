/**
 * Resolves statements.
 *
 * <p>Invariant: its classes keep no state; all of that is in the {@code Body}.
 */
@NullMarked
package dtac.front.resolve.stmt;

import org.jspecify.annotations.NullMarked;
