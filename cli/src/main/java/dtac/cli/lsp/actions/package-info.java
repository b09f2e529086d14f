/**
 * The code actions and commands that edit a proof.
 *
 * <p>Invariant: an edit has passed the guard, and is of the texts that the editor has.
 */
@NullMarked
package dtac.cli.lsp.actions;

import org.jspecify.annotations.NullMarked;
