/**
 * Runs a search for proofs within its budget, and says how it has ended for each goal.
 *
 * <p>Invariant: its clock only turns verdicts into time-outs, and stops when the search is closed.
 */
@NullMarked
package dtac.service.search;

import org.jspecify.annotations.NullMarked;
