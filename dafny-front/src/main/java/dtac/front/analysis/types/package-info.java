/**
 * What is known of the values of a type.
 *
 * <p>Invariant: it asks the {@code Program} for just the declarations that an answer depends on.
 */
@NullMarked
package dtac.front.analysis.types;

import org.jspecify.annotations.NullMarked;
