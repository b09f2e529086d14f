/**
 * One call of a tool: its parameters, its program, and what the server lets it do.
 *
 * <p>Invariant: a file is written only through {@code ToolCall.output}.
 */
@NullMarked
package dtac.cli.mcp.call;

import org.jspecify.annotations.NullMarked;
