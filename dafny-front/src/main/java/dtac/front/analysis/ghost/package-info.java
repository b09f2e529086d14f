/**
 * Which parts of a declaration are ghost, and where compiled code uses one.
 *
 * <p>Invariant: it reads no body but that of the declaration it is asked about.
 */
@NullMarked
package dtac.front.analysis.ghost;

import org.jspecify.annotations.NullMarked;
