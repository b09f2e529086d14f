/**
 * Tries hints on a scratch version of the program, and keeps those that verify.
 *
 * <p>Invariant: a hint is where a term becomes text, once for the trial and once for the steps that
 * add it, and both say the same.
 */
@NullMarked
package dtac.tactics.infer.trial;

import org.jspecify.annotations.NullMarked;
