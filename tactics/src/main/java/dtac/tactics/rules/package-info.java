/**
 * Applies one rewrite rule or match: its positions, its conditions and its occurrences.
 *
 * <p>Invariant: occurrences come in a fixed order, and each is rewritten only when it is asked for.
 */
@NullMarked
package dtac.tactics.rules;

import org.jspecify.annotations.NullMarked;
