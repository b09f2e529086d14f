/**
 * Tries many choices of candidate hints on a member that is lowered once.
 *
 * <p>Invariant: an answer only guides a search. No verdict comes from here.
 */
@NullMarked
package dtac.mapping.session;

import org.jspecify.annotations.NullMarked;
