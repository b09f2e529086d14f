/**
 * What a statement or expression may do where it stands, and the ways to check its parts.
 *
 * <p>Invariant: a scope is immutable.
 */
@NullMarked
package dtac.front.lower.check.context;

import org.jspecify.annotations.NullMarked;
