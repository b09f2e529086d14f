/**
 * Finds the values that the variables of a quantifier, comprehension or choice can have.
 *
 * <p>Invariant: a list of values is called complete only if the constraint is false of every other
 * value.
 */
@NullMarked
package dtac.eval.range;

import org.jspecify.annotations.NullMarked;
