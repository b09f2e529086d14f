/**
 * Reads Z3's log of a search into what each quantifier has cost.
 *
 * <p>Invariant: it only reads text, and knows neither Z3 nor terms.
 */
@NullMarked
package dtac.smt.trace;

import org.jspecify.annotations.NullMarked;
