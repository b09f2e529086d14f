/**
 * Resolves whole declarations, and makes the typed program of them.
 *
 * <p>Invariant: each declaration is resolved alone, against the signatures of the others.
 */
@NullMarked
package dtac.front.resolve.declare;

import org.jspecify.annotations.NullMarked;
