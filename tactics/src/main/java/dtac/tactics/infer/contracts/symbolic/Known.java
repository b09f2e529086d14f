package dtac.tactics.infer.contracts.symbolic;

import dtac.front.typed.Expr;

/** A formula that a path knows, and why. */
public record Known(Expr formula, Basis basis) {
  /** Why it is known. */
  public enum Basis {
    /** A precondition of the member. */
    GIVEN,
    /** The path has taken a branch on it. */
    BRANCH,
    /** It follows from what the path has done, or has been asserted on the way. */
    RESULT,
    /** An operation on the way needs it. */
    DEFINED,
    /** A callee may promise it. */
    HOPE
  }

  Known with(Expr other) {
    return new Known(other, basis);
  }
}
