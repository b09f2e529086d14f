/**
 * Finds contracts for the members that are not public.
 *
 * <p>Invariant: a clause that it gives has been shown at every call and exit, given the others, and
 * some goal needs it.
 */
@NullMarked
package dtac.tactics.infer.contracts;

import org.jspecify.annotations.NullMarked;
