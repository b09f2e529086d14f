/**
 * The rules for types and their arguments.
 *
 * <p>Invariant: in a program that passes, a type argument has all that its parameter promises.
 */
@NullMarked
package dtac.front.rules.types;

import org.jspecify.annotations.NullMarked;
