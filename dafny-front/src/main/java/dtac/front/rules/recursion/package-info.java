/**
 * The rules for recursion.
 *
 * <p>Invariant: in a program that passes, no definition is circular in a way that termination
 * checks would miss.
 */
@NullMarked
package dtac.front.rules.recursion;

import org.jspecify.annotations.NullMarked;
