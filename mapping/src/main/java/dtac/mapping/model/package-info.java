/**
 * Turns the solver's models of an open goal into inputs of its member, as Dafny text.
 *
 * <p>Invariant: what it gives is a guess, to be confirmed by running. No verdict depends on it.
 */
@NullMarked
package dtac.mapping.model;

import org.jspecify.annotations.NullMarked;
