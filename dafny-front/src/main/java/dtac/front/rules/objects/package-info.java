/**
 * The rules for classes, traits and iterators.
 *
 * <p>Invariant: in a program that passes, no object is used before it is whole.
 */
@NullMarked
package dtac.front.rules.objects;

import org.jspecify.annotations.NullMarked;
