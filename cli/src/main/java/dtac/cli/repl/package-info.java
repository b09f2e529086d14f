/**
 * {@code repl}: one line in, one reply out, over a project of the service.
 *
 * <p>Invariant: a line that fails or is interrupted changes nothing.
 */
@NullMarked
package dtac.cli.repl;

import org.jspecify.annotations.NullMarked;
