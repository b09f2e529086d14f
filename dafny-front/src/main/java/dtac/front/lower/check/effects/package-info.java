/**
 * The statements that store a value: assignments, allocations and calls of methods.
 *
 * <p>Invariant: all targets and values are found before anything is stored.
 */
@NullMarked
package dtac.front.lower.check.effects;

import org.jspecify.annotations.NullMarked;
