package dtac.tactics.infer.measures;

import dtac.front.obligation.ObligationKind;
import dtac.mapping.Goal;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Trial;
import dtac.tactics.infer.view.MemberView;
import java.util.List;

/** Looks for decreases clauses, for recursive members that give none. */
public final class MeasureSearch {
  private MeasureSearch() {}

  /** How many of the goals are about termination. */
  public static long count(List<Goal> goals) {
    return goals.stream()
        .map(Goal::kind)
        .filter(
            kind ->
                kind == ObligationKind.TERMINATION
                    || kind == ObligationKind.DECREASES
                    || kind == ObligationKind.DECREASES_BOUND)
        .count();
  }

  /** A measure for a member that calls itself; none if it needs none or none was found. */
  public static List<Hint> ofRecursion(MemberView member, Deadline deadline) {
    if (member.hasMeasure()
        || !member.workspace.callGraph().isRecursive(member.id)
        || count(member.goals()) == 0) {
      return List.of();
    }
    // Nothing can be added to a measure later, so it has to close all these goals.
    return MeasureGuesses.of(member).stream()
        .takeWhile(guess -> !deadline.isPast())
        .map(guess -> List.of(Hint.measure(member, guess)))
        .filter(
            measure -> {
              Trial trial = Trial.run(member.workspace, List.of(member.id), measure);
              return trial.isConclusive() && count(trial.open()) == 0;
            })
        .findFirst()
        .orElse(List.of());
  }
}
