/**
 * Turns a syntax tree into text.
 *
 * <p>Invariant: the text parses to the same tree, but for parentheses or braces that a tree built
 * by hand lacked and needed.
 */
@NullMarked
package dtac.front.print;

import org.jspecify.annotations.NullMarked;
