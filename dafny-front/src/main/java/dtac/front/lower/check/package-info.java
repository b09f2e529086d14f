/**
 * The commands that check a declaration: its statements, and that its expressions are well-formed.
 *
 * <p>Invariant: nothing is assumed of an expression before the checks that make it well-formed have
 * been emitted.
 */
@NullMarked
package dtac.front.lower.check;

import org.jspecify.annotations.NullMarked;
