/**
 * The commands of loops and of guarded alternatives.
 *
 * <p>Invariant: an invariant that is assumed at the head is checked on entry and after the body.
 */
@NullMarked
package dtac.front.lower.check.loops;

import org.jspecify.annotations.NullMarked;
