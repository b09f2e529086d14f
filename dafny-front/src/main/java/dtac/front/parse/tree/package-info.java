/**
 * Turns text into a syntax tree: runs the grammar, and builds nodes from what it recognises.
 *
 * <p>Invariant: there is a tree exactly if there is no error, and its spans are offsets into the
 * whole source.
 */
@NullMarked
package dtac.front.parse.tree;

import org.jspecify.annotations.NullMarked;
