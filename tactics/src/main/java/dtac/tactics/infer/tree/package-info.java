/**
 * The best-first search over goals and the rules that apply to them.
 *
 * <p>Invariant: it knows no rule, and what is left of a goal is what the verifier says.
 */
@NullMarked
package dtac.tactics.infer.tree;

import org.jspecify.annotations.NullMarked;
