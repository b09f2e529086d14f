package dtac.eval;

import dtac.eval.state.Activation;
import dtac.eval.state.Violation;
import dtac.front.typed.Expr;
import org.jspecify.annotations.Nullable;

/** How a run has ended. */
public sealed interface Outcome {
  /**
   * No check was false.
   *
   * @param undecided why some check was not decided; null if all were
   */
  record Passed(@Nullable String undecided) implements Outcome {}

  /** A check was false, in the member or in something that it uses. */
  record Failed(Violation violation) implements Outcome {}

  /** A clause of the precondition is false in this frozen state. */
  record Unmet(Expr clause, Activation state) implements Outcome {}

  /** An assumption on the way was false. */
  record Excluded(String assumption) implements Outcome {}

  /**
   * The run could not go on.
   *
   * @param began whether the precondition is known to hold
   */
  record Unknown(String reason, boolean began) implements Outcome {}
}
