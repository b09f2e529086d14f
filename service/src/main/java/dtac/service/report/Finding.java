package dtac.service.report;

import dtac.eval.refute.BrokenInvariant;
import dtac.eval.refute.Counterexample;
import org.jspecify.annotations.Nullable;

/** What running a declaration has shown about one of its open goals. */
public sealed interface Finding {
  /**
   * A run has failed, so the declaration is wrong as it stands.
   *
   * @param isOfGoal false if the run fails another check of the declaration than the goal's
   */
  record Confirmed(Counterexample counterexample, boolean isOfGoal) implements Finding {}

  /**
   * No run has failed the goal's check.
   *
   * @param passed the number of distinct inputs on which no check failed
   * @param undecided why some check or some run was not decided; null if all were
   * @param failsElsewhere whether a run has failed another check, which may hide this one
   * @param broken for an invariant, a state from which one round of its loop breaks it
   */
  record Unconfirmed(
      int passed,
      @Nullable String undecided,
      boolean failsElsewhere,
      @Nullable BrokenInvariant broken)
      implements Finding {}
}
