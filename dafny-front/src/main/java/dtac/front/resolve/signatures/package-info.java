/**
 * Enters declarations under their names, and resolves their headings and what they inherit.
 *
 * <p>Invariant: it reads no body.
 */
@NullMarked
package dtac.front.resolve.signatures;

import org.jspecify.annotations.NullMarked;
