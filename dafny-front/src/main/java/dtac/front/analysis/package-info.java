/**
 * Facts derived from the typed tree: dependencies, ghost inference, traits of types and bounds of
 * bound variables.
 *
 * <p>Invariant: only {@code CallGraph} scans the whole program. The rest asks the {@code Program}
 * for just the declarations that an answer depends on.
 */
@NullMarked
package dtac.front.analysis;

import org.jspecify.annotations.NullMarked;
