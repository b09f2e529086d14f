/**
 * The grammar, with the lookahead and the error recovery by which it recognises text.
 *
 * <p>Invariant: each choice is made on one token and the predicates before it, so nothing
 * backtracks.
 */
@NullMarked
package dtac.front.parse;

import org.jspecify.annotations.NullMarked;
