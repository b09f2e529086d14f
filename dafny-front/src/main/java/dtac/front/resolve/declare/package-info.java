/**
 * Resolves one whole declaration.
 *
 * <p>Invariant: each declaration is resolved alone, against the signatures of the others.
 */
@NullMarked
package dtac.front.resolve.declare;

import org.jspecify.annotations.NullMarked;
