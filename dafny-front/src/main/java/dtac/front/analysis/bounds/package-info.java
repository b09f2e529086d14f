/**
 * What limits the values of a bound variable.
 *
 * <p>Invariant: a bound that it reports holds. It may miss one.
 */
@NullMarked
package dtac.front.analysis.bounds;

import org.jspecify.annotations.NullMarked;
