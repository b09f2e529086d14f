/**
 * Reads files and follows their includes, and chooses the library modules that a program needs.
 *
 * <p>Invariant: each file is loaded once, however many paths lead to it.
 */
@NullMarked
package dtac.front.load;

import org.jspecify.annotations.NullMarked;
