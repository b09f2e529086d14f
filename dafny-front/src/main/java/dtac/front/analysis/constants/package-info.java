/**
 * The expressions whose value is fixed before a program runs.
 *
 * <p>Invariant: in doubt, an expression is not constant.
 */
@NullMarked
package dtac.front.analysis.constants;

import org.jspecify.annotations.NullMarked;
