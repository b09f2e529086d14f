/**
 * Checks a typed program against the rules, and against what its export sets show.
 *
 * <p>Invariant: a declaration is checked again whenever it, or something that its last check asked
 * for, has changed.
 */
@NullMarked
package dtac.front.resolve.checks;

import org.jspecify.annotations.NullMarked;
