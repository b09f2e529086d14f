/**
 * Resolves expressions, and the clauses and attributes made of them.
 *
 * <p>Invariant: the type of an expression is computed from its finished parts and checked, so a
 * poor guess can refuse a program but cannot give an expression a type that its value lacks.
 */
@NullMarked
package dtac.front.resolve.expr;

import org.jspecify.annotations.NullMarked;
