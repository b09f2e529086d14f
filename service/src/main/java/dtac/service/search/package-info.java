/**
 * Follows a search for proofs, and says how it has ended for each goal.
 *
 * <p>Invariant: it only listens, and changes no search.
 */
@NullMarked
package dtac.service.search;

import org.jspecify.annotations.NullMarked;
