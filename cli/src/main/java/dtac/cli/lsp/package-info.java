/**
 * The language server: it agrees on features with the editor, and hands each message to its part.
 *
 * <p>Invariant: nothing is published or applied for a text that the editor no longer has.
 */
@NullMarked
package dtac.cli.lsp;

import org.jspecify.annotations.NullMarked;
