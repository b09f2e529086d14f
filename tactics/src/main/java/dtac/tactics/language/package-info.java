/**
 * The tactic language as it is written: its trees, its reader and its libraries.
 *
 * <p>Invariant: every call in a {@code Library} or a step that it has read names a definition that
 * takes those arguments, and no definition depends on itself.
 */
@NullMarked
package dtac.tactics.language;

import org.jspecify.annotations.NullMarked;
