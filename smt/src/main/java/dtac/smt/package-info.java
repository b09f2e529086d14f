/**
 * The solver: Z3 behind a narrow interface, and SMT-LIB text.
 *
 * <p>Invariant: no other package imports Z3; an answer depends on its own solver's formulas and
 * settings alone, unless the clock or the memory runs out.
 */
@NullMarked
package dtac.smt;

import org.jspecify.annotations.NullMarked;
