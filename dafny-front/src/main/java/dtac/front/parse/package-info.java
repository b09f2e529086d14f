/**
 * Turns text into a syntax tree.
 *
 * <p>Invariant: there is a tree exactly if there is no error, and its spans are offsets into the
 * whole source.
 */
@NullMarked
package dtac.front.parse;

import org.jspecify.annotations.NullMarked;
