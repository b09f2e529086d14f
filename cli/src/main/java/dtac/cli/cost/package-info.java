/**
 * The commands that measure proofs: {@code profile} and {@code stabilize}.
 *
 * <p>Invariant: they only turn options into calls of the service, and its records into text or
 * JSON.
 */
@NullMarked
package dtac.cli.cost;

import org.jspecify.annotations.NullMarked;
