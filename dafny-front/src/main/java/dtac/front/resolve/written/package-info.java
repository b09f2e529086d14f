/**
 * Reads and rebuilds syntax before it is resolved: declarations, attributes, and forms that are
 * short for others.
 *
 * <p>Invariant: it knows no symbol and no type of the program.
 */
@NullMarked
package dtac.front.resolve.written;

import org.jspecify.annotations.NullMarked;
