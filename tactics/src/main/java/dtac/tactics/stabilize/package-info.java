/**
 * Finds edits that make a brittle proof cheap under every seed.
 *
 * <p>Invariant: an edit is kept only if the guard lets it through, it has been measured to help,
 * and every other member that it reaches keeps its proof.
 */
@NullMarked
package dtac.tactics.stabilize;

import org.jspecify.annotations.NullMarked;
