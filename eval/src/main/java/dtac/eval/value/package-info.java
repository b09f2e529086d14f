/**
 * The values of a running program.
 *
 * <p>Invariant: every value but an object is immutable, and has one form, so that {@code
 * ValueOrder} finds equal values equal. A value does not know its type: characters, bit-vectors,
 * finite ordinals and newtypes are numbers.
 */
@NullMarked
package dtac.eval.value;

import org.jspecify.annotations.NullMarked;
