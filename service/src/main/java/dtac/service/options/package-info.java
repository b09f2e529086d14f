/**
 * Dafny's options: which there are, what dtac does with each, and what their values mean.
 *
 * <p>Invariant: an option that could change a verdict is obeyed, refused or named in a note.
 */
@NullMarked
package dtac.service.options;

import org.jspecify.annotations.NullMarked;
