/**
 * The {@code dtac} command: {@code Main} takes a command from the table in {@code CommandSpecs},
 * and runs it on a service of its own. Each family of commands has a package below this one.
 *
 * <p>Invariant: no input ends in a stack trace.
 */
@NullMarked
package dtac.cli;

import org.jspecify.annotations.NullMarked;
