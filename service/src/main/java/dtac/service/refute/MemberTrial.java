package dtac.service.refute;

import dtac.eval.Interpreter;
import dtac.eval.refute.Counterexample;
import dtac.eval.refute.Refutation;
import dtac.eval.refute.Refuter;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.model.ModelInputs;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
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

  Refutation run() {
    Interpreter interpreter = new Interpreter(version.program(), version.callGraph());
    return new Refuter(interpreter, goals.get(0).member())
        .search(depth.steps, new SolverInputs(), this::isEnough);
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
