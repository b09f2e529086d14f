/**
 * The state of a run: its heap, its calls, its limits, and who makes its choices.
 *
 * <p>Invariant: a heap keeps its past, so that a time stands for a whole state and a run can be
 * taken back.
 */
@NullMarked
package dtac.eval.state;

import org.jspecify.annotations.NullMarked;
