package dtac.mapping.prove;

import dtac.ivl.Term;
import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import dtac.vcgen.VerificationCondition;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds which boolean variables the proof of a task needs to be true. */
public final class Cores {
  private static final int GROUPS = 6;

  private final ProofRuntime runtime;
  private final Task task;
  private final List<Term.Variable> selectors;
  private final Budget budget;
  private final SolverSchedule strategy;
  private final Set<Term.Variable> needed = new HashSet<>();

  private Cores(
      Task task, List<Term.Variable> selectors, ProverOptions options, ProofRuntime runtime) {
    Theories theories = new Theories(task.condition(check -> true));
    this.runtime = runtime;
    this.task = task;
    this.selectors = selectors;
    this.budget = new Budget(Limits.forSize(options, theories.size()));
    this.strategy = SolverSchedule.of(theories, task.isLinear(), true);
  }

  /** Selectors that are enough to prove every check; null if no proof is found with all. */
  public static @Nullable Set<Term.Variable> of(
      Task task, List<Term.Variable> selectors, ProverOptions options, ProofRuntime runtime) {
    Cores search = new Cores(task, selectors, options, runtime);
    boolean proved =
        search.proves(check -> true, search.strategy.together())
            || IntStream.range(0, task.checks().size())
                .allMatch(alone -> search.proves(check -> check == alone, search.strategy.alone()));
    return proved ? search.needed : null;
  }

  /** The same in fewer queries, for a task that is too hard for one but has mostly easy checks. */
  public static @Nullable Set<Term.Variable> inGroups(
      Task task, List<Term.Variable> selectors, ProverOptions options, ProofRuntime runtime) {
    Cores search = new Cores(task, selectors, options, runtime);
    List<Integer> checks = List.copyOf(task.condition(check -> true).checks());
    return search.proves(check -> true, search.strategy.together()) || search.provesInGroups(checks)
        ? search.needed
        : null;
  }

  private boolean provesInGroups(List<Integer> checks) {
    int size = (checks.size() + GROUPS - 1) / GROUPS;
    for (int first = 0; first < checks.size(); first += size) {
      List<Integer> group = checks.subList(first, Math.min(first + size, checks.size()));
      List<Try> attempts = size == 1 ? strategy.alone() : strategy.alone().subList(0, 1);
      if (!proves(Set.copyOf(group)::contains, attempts) && (size == 1 || !provesInGroups(group))) {
        return false;
      }
    }
    return true;
  }

  private boolean proves(IntPredicate checks, List<Try> attempts) {
    VerificationCondition condition = task.condition(checks);
    return condition.checks().isEmpty()
        || attempts.stream()
            .anyMatch(
                attempt -> !attempt.sparse() && !budget.isSpent() && proves(condition, attempt));
  }

  private boolean proves(VerificationCondition condition, Try attempt) {
    try (Solver solver = ProofSearch.load(runtime, condition, attempt)) {
      long resources = attempt.resources(budget);
      Answer answer =
          solver.check(
              selectors,
              resources == 0 ? 0 : Math.max(1, resources / attempt.price()),
              budget.millisLeft());
      if (answer == Answer.UNSAT) {
        needed.addAll(solver.core());
      } else {
        budget.spend(solver.resourcesUsed() * attempt.price());
      }
      return answer == Answer.UNSAT;
    }
  }
}
