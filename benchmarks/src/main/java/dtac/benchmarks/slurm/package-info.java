/**
 * Runs the shards of a benchmark as a Slurm job array.
 *
 * <p>Invariant: a folder of results has at most one array in the queue, and that array uses only
 * its own copy of dtac.
 */
@NullMarked
package dtac.benchmarks.slurm;

import org.jspecify.annotations.NullMarked;
