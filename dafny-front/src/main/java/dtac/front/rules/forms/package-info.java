/**
 * Which clauses, statements and patterns may stand where.
 *
 * <p>Invariant: each rule looks at one declaration and needs no proof.
 */
@NullMarked
package dtac.front.rules.forms;

import org.jspecify.annotations.NullMarked;
