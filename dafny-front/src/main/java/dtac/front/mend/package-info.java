/**
 * Makes a text with syntax errors parse, for an editor's questions about it.
 *
 * <p>Invariant: a mended text is only ever asked what its names mean; it is not verified, shown or
 * saved.
 */
@NullMarked
package dtac.front.mend;

import org.jspecify.annotations.NullMarked;
