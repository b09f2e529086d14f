/**
 * The calls and formulas that get a rule of their own in a coinductive or extreme member.
 *
 * <p>Invariant: a call that it does not name keeps its ordinary termination check.
 */
@NullMarked
package dtac.front.analysis.coinduction;

import org.jspecify.annotations.NullMarked;
