/**
 * Lowers one declaration of a typed program to IVL procedures and the axioms that they need.
 *
 * <p>Invariant: every obligation is generated, or the declaration is refused as unsupported; the
 * result depends only on what was asked of the program and its call graph.
 */
@NullMarked
package dtac.front.lower;

import org.jspecify.annotations.NullMarked;
