/**
 * Carries messages to and from the editor, and runs their work on threads.
 *
 * <p>Invariant: a message that is malformed or too large gets a short error, and the next one is
 * read.
 */
@NullMarked
package dtac.cli.lsp.wire;

import org.jspecify.annotations.NullMarked;
