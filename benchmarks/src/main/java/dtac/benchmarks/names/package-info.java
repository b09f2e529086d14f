/**
 * Measures the editor's features about names on real programs.
 *
 * <p>Invariant: it changes no file of the programs.
 */
@NullMarked
package dtac.benchmarks.names;

import org.jspecify.annotations.NullMarked;
