/**
 * Makes inputs for a member, mends them until its precondition holds, and makes them smaller.
 *
 * <p>Invariant: every value that is made is of its type, constraints included, and the same seed
 * gives the same values.
 */
@NullMarked
package dtac.eval.input;

import org.jspecify.annotations.NullMarked;
