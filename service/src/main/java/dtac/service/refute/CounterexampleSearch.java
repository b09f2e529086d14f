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
import dtac.service.report.Finding;
import dtac.tactics.infer.schedule.WrongMembers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Searches for inputs on which open goals fail. The same call gives the same answer. */
public final class CounterexampleSearch {
  /** How much work each declaration gets. */
  public enum Depth {
    /** A few milliseconds, and no solver: what {@code prove} spends before it searches. */
    QUICK(WrongMembers.STEPS, 0),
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
   * A finding for each of some goals of a version. The declarations are searched in parallel, and a
   * fault in the search of one only leaves its goals undecided.
   */
  public static Map<Goal, Finding> run(
      Workspace version, List<Goal> goals, Depth depth, Control control) {
    Map<Id, List<Goal>> byMember = new LinkedHashMap<>();
    goals.forEach(
        goal -> byMember.computeIfAbsent(goal.member(), id -> new ArrayList<>()).add(goal));
    List<List<Goal>> groups = List.copyOf(byMember.values());
    Workers workers = version.runtime().workers(version.options().cores());
    List<MemberTrial.Result> results =
        control.run(
            () ->
                workers.map(
                    groups,
                    group -> {
                      MemberTrial.Result result = new MemberTrial(version, group, depth).run();
                      control.tell(new CallEvent.Tried(group.get(0).member()));
                      return result;
                    }));
    Map<Id, List<Counterexample>> byOwner =
        results.stream()
            .flatMap(each -> each.runs().found().stream())
            .collect(Collectors.groupingBy(Counterexample::member));
    Map<Goal, Finding> findings = new HashMap<>();
    for (int i = 0; i < groups.size(); i++) {
      List<Goal> group = groups.get(i);
      findings.putAll(
          findings(group, results.get(i), byOwner.getOrDefault(group.get(0).member(), List.of())));
    }
    return Map.copyOf(findings);
  }

  /**
   * Some goals, and then the others of their members, so that each counterexample goes to its own.
   */
  public static List<Goal> withSiblings(List<Goal> chosen, List<Goal> all) {
    Set<Id> members = chosen.stream().map(Goal::member).collect(Collectors.toSet());
    return Stream.concat(
            chosen.stream(), all.stream().filter(goal -> members.contains(goal.member())))
        .distinct()
        .toList();
  }

  /** Only the counterexamples among the findings. */
  public static Map<Goal, Finding> confirmed(
      Workspace version, List<Goal> goals, Depth depth, Control control) {
    Map<Goal, Finding> findings = new HashMap<>(run(version, goals, depth, control));
    findings.values().removeIf(finding -> !(finding instanceof Finding.Confirmed));
    return Map.copyOf(findings);
  }

  /** The runs of its callers may have found counterexamples of a declaration too. */
  private static Map<Goal, Finding> findings(
      List<Goal> goals, MemberTrial.Result own, List<Counterexample> fromAnyRun) {
    List<Counterexample> found = new ArrayList<>(own.runs().found());
    found.addAll(fromAnyRun);
    Map<Goal, Finding> findings =
        new HashMap<>(GoalMatching.of(goals, found.stream().distinct().toList()));
    boolean fails = !findings.isEmpty();
    String undecided = undecided(own.runs(), goals.get(0).member());
    for (Goal goal : goals) {
      findings.putIfAbsent(
          goal,
          new Finding.Unconfirmed(own.runs().passed(), undecided, fails, own.broken().get(goal)));
    }
    return findings;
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
