package dtac.tactics.infer.schedule;

import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.mapping.Goal;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.measures.MeasureGuesses;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.trial.Houdini;
import dtac.tactics.infer.trial.Trial;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks for decreases clauses, for loops and recursive members that give none. */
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

  /**
   * The guess that leaves the fewest of the open goals about termination; null if none leaves
   * fewer.
   */
  static @Nullable Hint ofLoop(LoopSite loop, List<Hint> kept, List<Goal> open, Deadline deadline) {
    MemberView member = loop.member;
    long fewest = count(open);
    Hint best = null;
    for (Expr measure :
        MeasureGuesses.of(loop, invariant -> kept.contains(Hint.invariant(loop, invariant)))) {
      if (fewest == 0 || deadline.isPast()) {
        break;
      }
      Hint guess = Hint.decreases(loop, measure);
      List<Hint> hints = new ArrayList<>(kept);
      hints.add(guess);
      Trial trial = Trial.run(member.workspace, List.of(member.id), hints);
      // A check of termination that fails is assumed afterwards, and so may have hidden false
      // hints.
      while (count(trial.open()) < fewest
          && !trial.refuted().contains(guess)
          && hints.removeAll(trial.refuted())) {
        trial = Trial.run(member.workspace, List.of(member.id), hints);
      }
      if (trial.isConclusive() && count(trial.open()) < fewest) {
        fewest = count(trial.open());
        best = guess;
      }
    }
    return best;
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

  /**
   * A measure that an induction over a range can follow, with the statements that it then needs.
   */
  static List<Hint> ofInduction(MemberView member, Inference wanted, Deadline deadline) {
    if (!member.isGhostMethod()
        || !member.loops().isEmpty()
        || member.hasMeasure()
        || !member.callees.anyRecursive(member.find(Expr.Call.class))) {
      return List.of();
    }
    for (Expr guess : MeasureGuesses.ofCallees(member)) {
      List<Hint> hints = new ArrayList<>(List.of(Hint.measure(member, guess)));
      hints.addAll(StatementHints.withoutNewLemmas(member, wanted));
      Houdini houdini = new Houdini(member.workspace, List.of(member.id), deadline);
      houdini.add(hints);
      if (houdini.isProved()) {
        return houdini.needed();
      }
    }
    return List.of();
  }
}
