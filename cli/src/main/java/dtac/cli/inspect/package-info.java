/**
 * The commands that show what is behind a verdict: {@code audit}, {@code map} and {@code emit}.
 *
 * <p>Invariant: they change no program.
 */
@NullMarked
package dtac.cli.inspect;

import org.jspecify.annotations.NullMarked;
