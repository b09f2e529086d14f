package dtac.service.refute;

import dtac.eval.Interpreter;
import dtac.eval.refute.BrokenInvariant;
import dtac.eval.refute.Counterexample;
import dtac.eval.refute.InductionBreaker;
import dtac.eval.refute.Refutation;
import dtac.eval.refute.Refuter;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.model.ModelInputs;
import dtac.service.report.Faults;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** The runs of one declaration, on behalf of its open goals. For one thread, with a large stack. */
final class MemberTrial {
  private final Workspace version;
  private final List<Goal> goals;
  private final CounterexampleSearch.Depth depth;
  private Set<Goal> refuted = Set.of();

  MemberTrial(Workspace version, List<Goal> goals, CounterexampleSearch.Depth depth) {
    this.version = version;
    this.goals = goals;
    this.depth = depth;
  }

  /** What the runs have shown, and the states that break the invariants which no run has. */
  record Result(Refutation runs, Map<Goal, BrokenInvariant> broken) {}

  /** A fault is a reason why the goals are undecided. */
  Result run() {
    Refutation runs = new Refutation(List.of(), 0, null);
    Map<Goal, BrokenInvariant> broken = new HashMap<>();
    try {
      Id member = goals.get(0).member();
      Interpreter interpreter = new Interpreter(version.program(), version.callGraph());
      runs =
          new Refuter(interpreter, member).search(depth.steps, new SolverInputs(), this::isEnough);
      for (Goal goal : unrefutedInvariants(runs)) {
        BrokenInvariant state = new InductionBreaker(interpreter, member).search(goal.obligation());
        if (state != null) {
          broken.put(goal, state);
        }
      }
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error fault) {
      runs = new Refutation(runs.found(), runs.passed(), Faults.describe(fault));
    }
    return new Result(runs, broken);
  }

  private List<Goal> unrefutedInvariants(Refutation runs) {
    Set<Goal> failed = GoalMatching.of(goals, runs.found()).keySet();
    return depth == CounterexampleSearch.Depth.QUICK
        ? List.of()
        : goals.stream()
            .filter(
                goal ->
                    goal.kind() == ObligationKind.INVARIANT_MAINTAINED && !failed.contains(goal))
            .toList();
  }

  private boolean isEnough(List<Counterexample> found) {
    refuted = GoalMatching.of(goals, found).keySet();
    return refuted.size() == goals.size();
  }

  /** The solver's suggestions for the first goals that still lack a counterexample when asked. */
  private final class SolverInputs implements Iterator<Map<String, String>> {
    private final Iterator<Goal> untried = goals.iterator();
    private Iterator<Map<String, String>> current = Collections.emptyIterator();
    private @Nullable Goal goal;
    private int asked;

    @Override
    public boolean hasNext() {
      while (goal == null || refuted.contains(goal) || !current.hasNext()) {
        if (asked == depth.goalsForSolver || !untried.hasNext()) {
          return false;
        }
        goal = untried.next();
        if (!refuted.contains(goal)) {
          asked++;
          current = ModelInputs.of(version, goal);
        }
      }
      return true;
    }

    @Override
    public Map<String, String> next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      return current.next();
    }
  }
}
