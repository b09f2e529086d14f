/**
 * An open goal as a search sees it: what is known, what is claimed, where a proof may be written,
 * and what is left after some hints.
 *
 * <p>Invariant: hints are only inserted, so a place in a later version maps back to the earlier
 * one.
 */
@NullMarked
package dtac.tactics.infer.goal;

import org.jspecify.annotations.NullMarked;
