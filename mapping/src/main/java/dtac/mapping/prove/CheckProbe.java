package dtac.mapping.prove;

import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import dtac.vcgen.VerificationCondition;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Finds the costly checks of a task by halving, with short queries. It only measures: no verdict
 * rests on its answers.
 */
final class CheckProbe {
  /** Loading a condition takes thousands, so a shorter query says nothing of its checks. */
  static final long LEAST_RESOURCES = 20_000;

  private static final int SETTINGS_TRIED = 2;

  /** Some checks that were asked together. */
  record Group(List<Integer> checks, Answer answer, long resources) {
    /** A refutation ends the query, whatever the other checks would have taken. */
    long suspicion() {
      return answer == Answer.EXHAUSTED || (answer == Answer.CANDIDATE && checks.size() > 1)
          ? Long.MAX_VALUE
          : resources;
    }
  }

  private final ProofRuntime runtime;
  private final Task task;
  private final List<Try> tries;
  private final Variation variation;
  private final long resourcesEach;
  private final Budget budget;

  /** The limits are for all its queries together. */
  CheckProbe(
      ProofRuntime runtime,
      Task task,
      SolverSchedule schedule,
      long resourcesEach,
      ProverOptions limits) {
    this.runtime = runtime;
    this.task = task;
    this.tries =
        schedule.alone().stream().filter(one -> !one.sparse()).limit(SETTINGS_TRIED).toList();
    this.variation = limits.variation();
    this.resourcesEach = Math.max(LEAST_RESOURCES, resourcesEach);
    this.budget = new Budget(limits);
  }

  /**
   * Up to so many groups of the checks, the costliest first. Each has one check, unless the limits
   * were reached.
   */
  List<Group> costliest(List<Integer> checks, int wanted) {
    PriorityQueue<Group> groups =
        new PriorityQueue<>(
            Comparator.comparingLong(Group::suspicion)
                .reversed()
                .thenComparingInt(group -> group.checks().size())
                .thenComparingInt(group -> group.checks().get(0)));
    halve(checks, groups);
    List<Group> found = new ArrayList<>();
    while (found.size() < wanted && !groups.isEmpty()) {
      Group group = groups.remove();
      if (group.checks().size() == 1 || budget.isSpent()) {
        found.add(group);
      } else {
        halve(group.checks(), groups);
      }
    }
    return found;
  }

  private void halve(List<Integer> checks, Collection<Group> groups) {
    int middle = checks.size() / 2;
    for (List<Integer> half :
        List.of(checks.subList(0, middle), checks.subList(middle, checks.size()))) {
      if (!half.isEmpty()) {
        groups.add(measure(half));
      }
    }
  }

  private Group measure(List<Integer> checks) {
    VerificationCondition condition = task.condition(Set.copyOf(checks)::contains);
    long before = budget.spent();
    Answer answer = Answer.EXHAUSTED;

    for (int i = 0; i < tries.size() && answer == Answer.EXHAUSTED; i++) {
      Try attempt = tries.get(i);
      try (Solver solver = ProofSearch.load(runtime, condition, attempt, variation)) {
        long start = System.nanoTime();
        // One query that Z3 does not count must leave time for the others.
        answer = solver.check(resourcesEach / attempt.price(), (budget.millisLeft() + 3) / 4);
        runtime.countSolverCall(start);
        budget.spend(solver.resourcesUsed() * attempt.price());
      }
    }
    return new Group(checks, answer, budget.spent() - before);
  }
}
