/**
 * Evaluates an expression that the user has typed, with the names of a program.
 *
 * <p>Invariant: the program stays as it is, and no position in an answer is in the scratch text
 * that held the expression.
 */
@NullMarked
package dtac.service.evaluate;

import org.jspecify.annotations.NullMarked;
