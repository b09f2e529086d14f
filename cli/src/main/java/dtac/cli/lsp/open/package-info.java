/**
 * The files that are open in the editor, and their programs, which follow the edits and the disk.
 * The open files of a project share one workspace, and any other file is the root of its own.
 *
 * <p>Invariant: a snapshot never changes its text or its program; any change makes a new one.
 */
@NullMarked
package dtac.cli.lsp.open;

import org.jspecify.annotations.NullMarked;
