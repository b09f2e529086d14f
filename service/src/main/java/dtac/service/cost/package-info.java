/**
 * Measures the proofs of a whole program, for {@code dtac profile} and {@code dtac stabilize}.
 *
 * <p>Invariant: it tells of its progress and can be cancelled; it prints nothing and writes no file
 * of the user.
 */
@NullMarked
package dtac.service.cost;

import org.jspecify.annotations.NullMarked;
