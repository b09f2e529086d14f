/**
 * Dafny, from text to the IVL, in one package for each phase.
 *
 * <p>Invariant: each phase leaves its input unchanged and makes a new immutable tree.
 */
@NullMarked
package dtac.front;

import org.jspecify.annotations.NullMarked;
