/**
 * What a tactic can learn of the typed program at a place: types, hypotheses, definitions, and the
 * lemmas that fit.
 *
 * <p>Invariant: it only proposes code. A wrong answer can lose a proof, since the guard and the
 * verifier judge the result.
 */
@NullMarked
package dtac.tactics.reflect;

import org.jspecify.annotations.NullMarked;
