/**
 * The threads, solvers and counters that outlive one version of a program, and their owner.
 *
 * <p>Invariant: no verdict depends on which runtime gave it, or on what that did before.
 */
@NullMarked
package dtac.mapping.runtime;

import org.jspecify.annotations.NullMarked;
