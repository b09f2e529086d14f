/**
 * Brings the signatures and the typed program of an earlier version up to date. A first version is
 * the update of nothing.
 *
 * <p>Invariant: a signature or body is kept only if its syntax is the same and no name that it
 * asked for may mean something else.
 */
@NullMarked
package dtac.front.resolve.update;

import org.jspecify.annotations.NullMarked;
