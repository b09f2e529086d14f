/**
 * Measures how many candidates for a proof are judged in a second, from scratch and in a warm
 * session.
 *
 * <p>Invariant: the ways that are compared get the same candidates, and must give the same
 * verdicts.
 */
@NullMarked
package dtac.benchmarks.candidates;

import org.jspecify.annotations.NullMarked;
