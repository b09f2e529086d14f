/**
 * The commands about steps: {@code goals}, {@code apply}, {@code prove}, {@code guard} and {@code
 * tactics}.
 *
 * <p>Invariant: only the service edits, judges or writes a program.
 */
@NullMarked
package dtac.cli.proof;

import org.jspecify.annotations.NullMarked;
