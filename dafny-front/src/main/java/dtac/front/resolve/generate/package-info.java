/**
 * Writes the members and clauses that iterators, {@code {:autocontracts}} and {@code {:autoReq}}
 * stand for.
 *
 * <p>Invariant: it makes syntax, which is then resolved and verified like the user's.
 */
@NullMarked
package dtac.front.resolve.generate;

import org.jspecify.annotations.NullMarked;
