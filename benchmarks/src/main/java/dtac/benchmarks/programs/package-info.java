/**
 * Programs to search in: generated ones, and those of a user without their hints.
 *
 * <p>Invariant: only hints and proofs are ever left out, so a proof of the result exists if the
 * whole had one.
 */
@NullMarked
package dtac.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
