/**
 * Infers the types of one declaration, and holds all that differs between the two type systems.
 *
 * <p>Invariant: it reports no error and only proposes the types of variables, literals and type
 * arguments.
 */
@NullMarked
package dtac.front.resolve.infer;

import org.jspecify.annotations.NullMarked;
