/**
 * The one API behind every front: a {@code Service} plans, checks and opens programs, and a {@code
 * Project} takes edits and steps, searches, and writes.
 *
 * <p>Invariant: it prints nothing, and what it writes and calls verified has been checked from
 * scratch.
 */
@NullMarked
package dtac.service;

import org.jspecify.annotations.NullMarked;
