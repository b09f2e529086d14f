/**
 * Turns a procedure into verification conditions: loops are cut, assignments become equalities, and
 * the weakest precondition is taken, with the axioms that it can reach.
 *
 * <p>Invariant: if a condition follows from its axioms, no run of the procedure fails one of its
 * checks first; a condition is linear in the size of the passive procedure.
 */
@NullMarked
package dtac.vcgen;

import org.jspecify.annotations.NullMarked;
