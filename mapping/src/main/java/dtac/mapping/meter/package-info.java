/**
 * Tells what the proof of a declaration costs, and gives up on one that costs too much.
 *
 * <p>Invariant: a cost is that of a run from scratch, whatever was asked before.
 */
@NullMarked
package dtac.mapping.meter;

import org.jspecify.annotations.NullMarked;
