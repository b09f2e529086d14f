/**
 * The background theory: a sort for each type instance, with its functions and triggered axioms.
 *
 * <p>Invariant: every axiom is true of Dafny's values, and is triggered as Dafny triggers it, so
 * that the same hints are needed.
 */
@NullMarked
package dtac.front.lower.prelude;

import org.jspecify.annotations.NullMarked;
