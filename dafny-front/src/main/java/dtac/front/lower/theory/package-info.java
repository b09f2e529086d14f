/**
 * The means to state a theory: the sorts of types, the marks on terms, and the axioms asked for so
 * far.
 *
 * <p>Invariant: an axiom is stated once, and only if the unit uses what it is about.
 */
@NullMarked
package dtac.front.lower.theory;

import org.jspecify.annotations.NullMarked;
