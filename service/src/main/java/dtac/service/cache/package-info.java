/**
 * Answers a run of {@code verify} from the last one, and checks only what the edits since then can
 * affect.
 *
 * <p>Invariant: its answer is that of a run without it. What it cannot vouch for is resolved or
 * verified again.
 */
@NullMarked
package dtac.service.cache;

import org.jspecify.annotations.NullMarked;
