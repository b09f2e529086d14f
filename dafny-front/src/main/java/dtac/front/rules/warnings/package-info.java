/**
 * What is legal, but may not be what its writer meant.
 *
 * <p>Invariant: the lowering takes nothing for granted that only these rules check.
 */
@NullMarked
package dtac.front.rules.warnings;

import org.jspecify.annotations.NullMarked;
