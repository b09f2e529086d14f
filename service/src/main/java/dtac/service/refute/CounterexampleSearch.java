package dtac.service.refute;

import dtac.eval.refute.Counterexample;
import dtac.eval.refute.Refutation;
import dtac.eval.refute.Refuter;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.Workers;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.report.Faults;
import dtac.service.report.Finding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Searches for inputs on which open goals fail. The same call gives the same answer. */
public final class CounterexampleSearch {
  /** How much work each declaration gets. */
  public enum Depth {
    /** A few milliseconds, and no solver. */
    QUICK(Refuter.USUAL_STEPS / 10, 0),
    FULL(Refuter.USUAL_STEPS, 3);

    final long steps;
    final int goalsForSolver;

    Depth(long steps, int goalsForSolver) {
      this.steps = steps;
      this.goalsForSolver = goalsForSolver;
    }
  }

  private CounterexampleSearch() {}

  /**
   * A finding for each of some goals of a version, in their order. The declarations are searched in
   * parallel, and a fault in the search of one only leaves its goals undecided.
   */
  public static Map<Goal, Finding> run(
      Workspace version, List<Goal> goals, Depth depth, Control control) {
    Map<Id, List<Goal>> byMember = new LinkedHashMap<>();
    goals.forEach(
        goal -> byMember.computeIfAbsent(goal.member(), id -> new ArrayList<>()).add(goal));
    List<List<Goal>> groups = List.copyOf(byMember.values());
    Workers workers = version.runtime().workers(version.options().cores());
    List<Refutation> runs =
        control.run(
            () ->
                workers.map(
                    groups,
                    group -> {
                      Refutation shown =
                          guarded(() -> new MemberTrial(version, group, depth).run());
                      control.tell(new CallEvent.Tried(group.get(0).member()));
                      return shown;
                    }));
    Map<Id, List<Counterexample>> fromCallers = new HashMap<>();
    runs.stream()
        .flatMap(each -> each.found().stream())
        .forEach(
            each -> fromCallers.computeIfAbsent(each.member(), id -> new ArrayList<>()).add(each));
    Map<Goal, Finding> findings = new LinkedHashMap<>();
    goals.forEach(goal -> findings.put(goal, new Finding.Unconfirmed(0, null, false)));
    for (int i = 0; i < groups.size(); i++) {
      List<Goal> group = groups.get(i);
      Refutation own = runs.get(i);
      List<Counterexample> found = new ArrayList<>(own.found());
      found.addAll(fromCallers.getOrDefault(group.get(0).member(), List.of()));
      Map<Goal, Finding.Confirmed> confirmed = GoalMatching.of(group, found);
      Finding otherwise =
          new Finding.Unconfirmed(
              own.passed(), undecided(own, group.get(0).member()), !confirmed.isEmpty());
      group.forEach(
          goal ->
              findings.put(goal, confirmed.containsKey(goal) ? confirmed.get(goal) : otherwise));
    }
    return Collections.unmodifiableMap(findings);
  }

  private static Refutation guarded(Supplier<Refutation> search) {
    try {
      return search.get();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | Error fault) {
      return new Refutation(List.of(), 0, Faults.describe(fault));
    }
  }

  /** A run that fails in a callee says nothing of the checks after the call. */
  private static @Nullable String undecided(Refutation runs, Id member) {
    return runs.found().stream()
        .filter(each -> !each.member().equals(member))
        .map(each -> "a failure in " + each.member().name())
        .findFirst()
        .orElse(runs.undecided());
  }
}
