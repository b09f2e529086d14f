/**
 * What must be proved, in the terms of the source: the origin of every check.
 *
 * <p>Invariant: each kind owns its id and its wording, and ids never change.
 */
@NullMarked
package dtac.front.obligation;

import org.jspecify.annotations.NullMarked;
