package dtac.service;

import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.files.Diff;
import java.util.List;

/** What came of a step. */
public sealed interface StepOutcome {
  /**
   * It applies, and the guard lets it through.
   *
   * @param verification that of the version after it
   * @param checked the VCs that went to the solver for it
   * @param reused the verdicts of its result that come from earlier versions
   * @param said the lines that it has shown, as {@code find} does
   */
  record Applied(
      Workspace before,
      Workspace after,
      Verification verification,
      int checked,
      int reused,
      List<String> said)
      implements StepOutcome {
    public String diff() {
      return Diff.between(before, after);
    }
  }

  /** It does not apply, and nothing has changed. */
  record Refused(String reason) implements StepOutcome {}
}
