/**
 * Which declarations rest on which, and the cycles among them.
 *
 * <p>Invariant: the graph may have an edge too many, but misses none that a proof could rest on.
 */
@NullMarked
package dtac.front.analysis.graph;

import org.jspecify.annotations.NullMarked;
