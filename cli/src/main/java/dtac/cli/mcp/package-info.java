/**
 * Serves coding agents by the Model Context Protocol: the command, the connection and its two
 * generations of clients.
 *
 * <p>Invariant: standard output carries the protocol alone, and no state belongs to a connection.
 */
@NullMarked
package dtac.cli.mcp;

import org.jspecify.annotations.NullMarked;
