/**
 * Says an obligation as typed terms of the member that has it: what is claimed, what the source
 * says holds there, and the paths that lead there.
 *
 * <p>Invariant: nothing here bears on a verdict. Where Dafny has no words for a check there is no
 * claim, and a hypothesis that may have ceased to hold is left out.
 */
@NullMarked
package dtac.mapping.claim;

import org.jspecify.annotations.NullMarked;
