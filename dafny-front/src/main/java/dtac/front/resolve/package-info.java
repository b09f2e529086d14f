/**
 * Turns syntax trees into the typed program: looks names up, infers types and checks them.
 *
 * <p>Invariant: inference only proposes the types of variables, literals and type arguments. The
 * type of every expression is then computed from its parts and checked, so a poor guess can refuse
 * a program but cannot give an expression a type that its value lacks.
 */
@NullMarked
package dtac.front.resolve;

import org.jspecify.annotations.NullMarked;
