/**
 * The {@code dtac} command: its options, its subcommands and all that they print.
 *
 * <p>Invariant: under {@code --format json} standard output holds one JSON object a line and
 * nothing else, and no input ends in a stack trace.
 */
@NullMarked
package dtac.cli;

import org.jspecify.annotations.NullMarked;
