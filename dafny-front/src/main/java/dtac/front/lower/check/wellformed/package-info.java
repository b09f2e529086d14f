/**
 * Checks that expressions and specifications are well-formed.
 *
 * <p>Invariant: nothing is assumed of an expression before the checks that make it well-formed have
 * been emitted.
 */
@NullMarked
package dtac.front.lower.check.wellformed;

import org.jspecify.annotations.NullMarked;
