/**
 * Parses only what an edit touches, and keeps the other trees of the file.
 *
 * <p>Invariant: but for positions, the result is what parsing the whole text would give. A tree
 * keeps the positions of the text that it was parsed from, and {@code ParsedFile.place} translates
 * them.
 */
@NullMarked
package dtac.front.reparse;

import org.jspecify.annotations.NullMarked;
