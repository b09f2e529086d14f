/**
 * Holds the verifier against runs of random programs.
 *
 * <p>Invariant: the two sides are compared on one text, in which a run has failed a check.
 */
@NullMarked
package dtac.benchmarks.crosscheck;

import org.jspecify.annotations.NullMarked;
