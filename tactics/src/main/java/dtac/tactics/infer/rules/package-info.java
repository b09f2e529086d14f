/**
 * The rules of the search. Each offers hints for a goal, which close it or leave other goals.
 *
 * <p>Invariant: a rule only inserts text, and what it leaves is found by the verifier, never by the
 * rule.
 */
@NullMarked
package dtac.tactics.infer.rules;

import org.jspecify.annotations.NullMarked;
