/**
 * The syntax tree: what the text of a Dafny file says, before any name is looked up.
 *
 * <p>Invariant: nodes are immutable, and the span of a node contains the spans of its children.
 */
@NullMarked
package dtac.front.syntax;

import org.jspecify.annotations.NullMarked;
