/**
 * What successive versions of a program share, and how to find what they do not.
 *
 * <p>Invariant: making a version never changes an earlier one.
 */
@NullMarked
package dtac.front.version;

import org.jspecify.annotations.NullMarked;
