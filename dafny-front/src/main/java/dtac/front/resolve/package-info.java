/**
 * Turns syntax trees into the typed program, by running the phases of its subpackages and the
 * rules.
 *
 * <p>Invariant: a program with an error has no typed form.
 */
@NullMarked
package dtac.front.resolve;

import org.jspecify.annotations.NullMarked;
