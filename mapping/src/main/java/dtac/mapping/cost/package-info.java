/**
 * Measures what proofs cost: under other seeds, check by check, and quantifier by quantifier.
 *
 * <p>Invariant: a measurement runs on a version of its own, and so changes no verdict of the one
 * that it is about.
 */
@NullMarked
package dtac.mapping.cost;

import org.jspecify.annotations.NullMarked;
