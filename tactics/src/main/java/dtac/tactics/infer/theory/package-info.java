/**
 * Lemmas that do not exist yet: conjectures from a stuck goal and by testing, and a stock of facts
 * about products and quotients.
 *
 * <p>Invariant: a conjecture is only stated here. It counts once the search has proved it.
 */
@NullMarked
package dtac.tactics.infer.theory;

import org.jspecify.annotations.NullMarked;
