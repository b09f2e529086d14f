/**
 * The modules, types and members of a program by name, and the lookup of written types.
 *
 * <p>Invariant: this is all that the resolution of one declaration sees of the others.
 */
@NullMarked
package dtac.front.resolve.symbols;

import org.jspecify.annotations.NullMarked;
