/**
 * The program as tactics see and change it: members, blocks, the gaps between statements, marks.
 *
 * <p>Invariant: an edit splices text. New code takes the indentation and line ends around it, and
 * every other byte stays.
 */
@NullMarked
package dtac.tactics.edit;

import org.jspecify.annotations.NullMarked;
