/**
 * Looks for inputs on which a member fails, and tells what happens on them.
 *
 * <p>Invariant: a counterexample has been read back from its own text and run again, and has failed
 * at the same check.
 */
@NullMarked
package dtac.eval.refute;

import org.jspecify.annotations.NullMarked;
