package dtac.tactics.infer.schedule;

import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.measures.MeasureSearch;
import dtac.tactics.infer.statements.Witnesses;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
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
    List<Supplier<List<String>>> scripts = new ArrayList<>();

    MemberView member = MemberView.of(scratch, id);
    // Two of the searches give nothing unless the whole member verifies.
    Memo<Boolean> isWrong = new Memo<>(() -> WrongMembers.failsARun(scratch, id));
    if (member != null) {
      scripts.add(
          () ->
              isWrong.get()
                  ? List.of()
                  : Hint.script(new MemberSearch(member, kind, deadline).run()));
      if (kind.covers(Inference.WITNESSES) && member.isGhostMethod()) {
        Witnesses.scripts(member).forEach(script -> scripts.add(() -> script));
      }
    }
    if (member != null && kind.covers(Inference.MEASURES)) {
      scripts.add(() -> Hint.script(MeasureSearch.ofRecursion(member, deadline)));
      scripts.add(
          () ->
              isWrong.get()
                  ? List.of()
                  : Hint.script(MemberSearch.ofInduction(member, kind, deadline)));
    }
    return scripts;
  }

  /** Counts termination apart, as an error limit can put new goals in the place of closed ones. */
  public static boolean isGain(List<Goal> before, List<Goal> after) {
    return after.size() < before.size()
        || (after.size() == before.size()
            && MeasureSearch.count(after) < MeasureSearch.count(before));
  }
}
