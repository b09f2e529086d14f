/**
 * The terms that a goal is about, the other forms that they can take, and the matching of patterns
 * against them.
 *
 * <p>Invariant: a form is one that a term may have in some case, so a match is a guess.
 */
@NullMarked
package dtac.tactics.infer.bank;

import org.jspecify.annotations.NullMarked;
