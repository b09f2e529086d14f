/**
 * The typed program: what the resolver makes and the lowering reads.
 *
 * <p>Invariant: trees are immutable, hold no inference variables or synonyms, and refer to other
 * declarations by {@code Id} alone, so one declaration can be replaced without touching the others.
 */
@NullMarked
package dtac.front.typed;

import org.jspecify.annotations.NullMarked;
