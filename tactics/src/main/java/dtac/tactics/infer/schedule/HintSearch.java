package dtac.tactics.infer.schedule;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.contracts.ContractSearch;
import dtac.tactics.infer.measures.MeasureSearch;
import dtac.tactics.infer.tree.ProofFinder;
import dtac.tactics.infer.tree.SearchLog;
import dtac.tactics.infer.tree.SearchSetting;
import dtac.tactics.infer.trial.Hint;
import java.util.List;
import java.util.function.Supplier;

/** The searches that the form {@code infer} can start. */
public final class HintSearch {
  /** A candidate that takes longer than this is not worth having. */
  private static final ProverOptions TRIAL_LIMITS = ProverOptions.quick(3_000_000, 3_000);

  private HintSearch() {}

  /** The version of a program on which candidates are tried. */
  public static Workspace scratch(Workspace program) {
    return program.under(TRIAL_LIMITS);
  }

  /**
   * Scripts that may close goals of a member, the likeliest first. Each is for the text of the
   * scratch version, and is looked for only when it is asked for.
   */
  public static List<Supplier<List<String>>> scripts(
      Inference kind, Workspace scratch, Id id, Visibility visibility, Deadline deadline) {
    if (kind == Inference.CONTRACTS) {
      return List.of(() -> Hint.script(ContractSearch.find(scratch, visibility, deadline)));
    }
    return List.of(
        () ->
            WrongMembers.failsARun(scratch, id)
                ? List.of()
                : ProofFinder.scripts(
                        scratch,
                        scratch.verifyOnly(List.of(id)).goals(),
                        SearchSetting.of(kind, SearchLog.NONE),
                        deadline)
                    .stream()
                    .findFirst()
                    .orElse(List.of()));
  }

  /** Counts termination apart, as an error limit can put new goals in the place of closed ones. */
  public static boolean isGain(List<Goal> before, List<Goal> after) {
    return after.size() < before.size()
        || (after.size() == before.size()
            && MeasureSearch.count(after) < MeasureSearch.count(before));
  }
}
