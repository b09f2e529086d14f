/**
 * Runs tactics: a step gives a lazy sequence of drafts, and the guard turns the good ones into
 * states.
 *
 * <p>Invariant: nothing here knows a tactic by its name, and nothing is resolved or verified before
 * an outcome or a goal is asked for.
 */
@NullMarked
package dtac.tactics.engine;

import org.jspecify.annotations.NullMarked;
