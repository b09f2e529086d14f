/**
 * Draws small well-typed programs from the grammar in this package's resources.
 *
 * <p>Invariant: a seed gives the same program on every JDK, and no Dafny construct is known here
 * but through the grammar.
 */
@NullMarked
package dtac.benchmarks.random;

import org.jspecify.annotations.NullMarked;
