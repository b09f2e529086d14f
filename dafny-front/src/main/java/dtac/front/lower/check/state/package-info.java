/**
 * What is known of the variables and the heap of a procedure as they change.
 *
 * <p>Invariant: a variable is taken to have its type only once it is assigned.
 */
@NullMarked
package dtac.front.lower.check.state;

import org.jspecify.annotations.NullMarked;
