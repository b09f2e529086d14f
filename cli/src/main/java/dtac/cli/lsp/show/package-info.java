/**
 * What the editor shows of a snapshot: diagnostics, statuses, proof states and counterexamples.
 *
 * <p>Invariant: nothing delays the diagnostics, and text from a program never becomes markup.
 */
@NullMarked
package dtac.cli.lsp.show;

import org.jspecify.annotations.NullMarked;
