/**
 * The commands of each form of statement, with those of proofs and blocks.
 *
 * <p>Invariant: what a proof or a block leaves known has been checked on a path of its own.
 */
@NullMarked
package dtac.front.lower.check.statements;

import org.jspecify.annotations.NullMarked;
