/**
 * The language server. The open files of a project share one workspace, and any other file is the
 * root of its own.
 *
 * <p>Invariant: nothing is published or applied for a text that the editor no longer has.
 */
@NullMarked
package dtac.cli.lsp;

import org.jspecify.annotations.NullMarked;
