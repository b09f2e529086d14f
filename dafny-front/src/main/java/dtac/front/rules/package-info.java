/**
 * Applies the rules of the language that need only the typed tree. The packages below hold them,
 * one file to a family.
 *
 * <p>Invariant: a program that passes them gives the lowering what it takes for granted: ghosts
 * leave compiled state alone, proofs have no effects, functions ignore the allocated set, and no
 * definition is circular in a way that termination checks would miss.
 */
@NullMarked
package dtac.front.rules;

import org.jspecify.annotations.NullMarked;
