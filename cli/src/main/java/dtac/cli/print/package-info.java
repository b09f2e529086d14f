/**
 * The forms in which reports are printed, and the exit codes.
 *
 * <p>Invariant: under {@code --format json} standard output holds one JSON object a line and
 * nothing else.
 */
@NullMarked
package dtac.cli.print;

import org.jspecify.annotations.NullMarked;
