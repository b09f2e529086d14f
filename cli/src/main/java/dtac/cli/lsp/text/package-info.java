/**
 * Places in a text, as the protocol writes them.
 *
 * <p>Invariant: it knows no document, only texts.
 */
@NullMarked
package dtac.cli.lsp.text;

import org.jspecify.annotations.NullMarked;
