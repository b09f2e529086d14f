package dtac.tactics.infer.contracts.guess;

import dtac.front.typed.Expr;

/**
 * A formula that may be part of a contract.
 *
 * @param cost of two that would do, the cheaper is written
 * @param isLikely whether it is among those that are tried first
 */
public record ClauseGuess(Expr formula, int cost, boolean isLikely) {}
