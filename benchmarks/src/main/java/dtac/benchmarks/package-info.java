/**
 * Measurements of dtac.
 *
 * <p>Invariant: a benchmark fails unless its program gets the right verdict.
 */
@NullMarked
package dtac.benchmarks;

import org.jspecify.annotations.NullMarked;
