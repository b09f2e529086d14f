package dtac.tactics.infer.contracts.symbolic;

import dtac.front.typed.Expr;
import java.util.List;

/** Something that a path must show. */
public final class Duty {
  /** Whether the author has claimed it, in an assertion or a postcondition. */
  public final boolean isStated;

  final Expr claim;
  final PathState state;

  Duty(Expr claim, PathState state, boolean isStated) {
    this.claim = claim;
    this.state = state;
    this.isStated = isStated;
  }

  /** The calls that the path has made before. */
  public List<CallPoint> calls() {
    return state.calls();
  }
}
