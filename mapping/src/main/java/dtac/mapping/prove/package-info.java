/**
 * Takes one IVL procedure to a verdict for each of its checks.
 *
 * <p>Invariant: a check is proved only if the solver said {@code unsat} of a query that holds it.
 */
@NullMarked
package dtac.mapping.prove;

import org.jspecify.annotations.NullMarked;
