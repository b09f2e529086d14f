/**
 * Reasons about terms without a solver: what is the same, what is plain to see, what a call unfolds
 * to, and when a term is defined.
 *
 * <p>Invariant: its answers only suggest candidates, so a wrong one can cost a proof but not make
 * one.
 */
@NullMarked
package dtac.tactics.infer.logic;

import org.jspecify.annotations.NullMarked;
