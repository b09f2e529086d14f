/**
 * The short JSON forms of goals, messages and changes.
 *
 * <p>Invariant: a list that is cut says how much is left out.
 */
@NullMarked
package dtac.cli.mcp.reply;

import org.jspecify.annotations.NullMarked;
