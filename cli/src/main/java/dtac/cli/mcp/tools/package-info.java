/**
 * The tools of the server, each a thin adapter over the service.
 *
 * <p>Invariant: a reply is short, and one that is no success says what to try next.
 */
@NullMarked
package dtac.cli.mcp.tools;

import org.jspecify.annotations.NullMarked;
