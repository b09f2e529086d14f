package dtac.benchmarks.crosscheck;

import dtac.front.analysis.Mentions;
import dtac.front.lower.Lowering;
import dtac.front.obligation.Obligation;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import dtac.mapping.prove.ProverOptions;
import dtac.mapping.prove.Task;
import dtac.mapping.prove.Verdict;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Asks the verifier about a check that a run has failed. */
final class VerifierSide {
  /** Small, since nearly every query is satisfiable and gets nothing from more. */
  static final ProverOptions LIMITS = ProverOptions.quick(1_000_000, 2_000);

  /** The agreement, and the open goal that explains it if one does. */
  record Answer(Agreement agreement, @Nullable Goal excuse) {}

  private final Workspace workspace;
  private final FailedCheck failed;

  VerifierSide(Workspace workspace, FailedCheck failed) {
    this.workspace = workspace;
    this.failed = failed;
  }

  /**
   * The checks before the failed one held in the run, so the verifier may assume them, and one
   * query is usually enough.
   *
   * @param alone whether the other checks of its line are known to have held
   * @param doubtful the lines whose checks the run may have left undecided
   */
  Answer ask(boolean alone, IntPredicate doubtful) {
    Set<Verdict> verdicts = verdicts();
    if (verdicts.contains(Verdict.FAILED)) {
      return new Answer(Agreement.REFUTED, null);
    }
    if (verdicts.contains(Verdict.TIMED_OUT) || verdicts.contains(Verdict.NOT_REACHED)) {
      return new Answer(Agreement.UNPROVED, null);
    }
    List<Goal> goals =
        workspace.under(ProverOptions.quick(20 * LIMITS.resourceLimit(), 20_000)).goals();
    for (Goal goal : goals) {
      if (!alone
          && goal.member().equals(failed.member())
          && failed.sharesLineWith(goal.obligation())) {
        return new Answer(Agreement.OTHER_CHECK, goal);
      }
    }
    for (Goal goal : goals) {
      if (!verdicts.isEmpty() && isPremise(goal)) {
        return new Answer(Agreement.BAD_PREMISE, goal);
      }
      if (!verdicts.isEmpty() && isEarlier(goal) && doubtful.test(goal.span().line())) {
        return new Answer(Agreement.UNDECIDED_PREMISE, goal);
      }
    }
    return new Answer(Agreement.DISAGREEMENT, null);
  }

  private Set<Verdict> verdicts() {
    Unit unit =
        new Lowering(workspace.unplacedProgram(), workspace.callGraph()).lower(failed.member());
    Prover prover = new Prover(LIMITS, workspace.runtime());
    Set<Verdict> verdicts = EnumSet.noneOf(Verdict.class);
    for (Procedure procedure : unit.procedures()) {
      Task task = Task.of(unit, procedure);
      IntPredicate wanted =
          check -> failed.isCheckedBy((Obligation) task.checks().get(check).source());
      if (!verdicts.contains(Verdict.FAILED)
          && IntStream.range(0, task.checks().size()).anyMatch(wanted)) {
        prover.prove(task, wanted).forEach(result -> verdicts.add(result.verdict()));
      }
    }
    return verdicts;
  }

  private boolean isEarlier(Goal goal) {
    return goal.member().equals(failed.member()) && goal.span().centre() < failed.place().start();
  }

  /** The verifier uses a function, a lambda or a type on more values than a run has tried. */
  private boolean isPremise(Goal goal) {
    if (goal.timedOut() || !workspace.dependencies(failed.member()).contains(goal.member())) {
      return false;
    }
    Declaration declaration = workspace.program().declaration(goal.member());
    int at = goal.span().centre();
    return !(declaration instanceof Member.Method)
        || Mentions.partsOn(walker -> walker.declaration(declaration)).stream()
            .anyMatch(
                e -> e instanceof Expr.Lambda && e.span().start() <= at && at < e.span().end());
  }
}
