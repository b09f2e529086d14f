/**
 * Evaluates the terms of the tactic language and its functions on code.
 *
 * <p>Invariant: a function gives code in the user's own text, and edits nothing.
 */
@NullMarked
package dtac.tactics.functions;

import org.jspecify.annotations.NullMarked;
