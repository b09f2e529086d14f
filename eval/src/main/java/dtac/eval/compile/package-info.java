/**
 * Turns each declaration into closures that run it and make the verifier's checks on the way.
 *
 * <p>Invariant: a {@code Violation} is thrown only for a check that is false in a state that the
 * program can reach from its inputs. Whatever is not known is {@code Undecided}.
 */
@NullMarked
package dtac.eval.compile;

import org.jspecify.annotations.NullMarked;
