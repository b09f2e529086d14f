/**
 * The rules for specifications and proofs.
 *
 * <p>Invariant: in a program that passes, proofs have no effects and functions ignore the allocated
 * set.
 */
@NullMarked
package dtac.front.rules.proofs;

import org.jspecify.annotations.NullMarked;
