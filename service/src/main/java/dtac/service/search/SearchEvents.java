package dtac.service.search;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.report.Ending;
import dtac.service.report.Faults;
import dtac.service.report.Finding;
import dtac.service.report.Phrasing;
import dtac.tactics.infer.goal.Attempt;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.tree.SearchLog;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the caller what a search does, and remembers why it gave goals up. Thread-safe. */
public final class SearchEvents implements SearchLog {
  private final Control control;
  private final Map<List<Object>, Ending> endings = new ConcurrentHashMap<>();

  public SearchEvents(Control control) {
    this.control = control;
  }

  @Override
  public void began(Id member) {
    control.tell(new CallEvent.Searching(member));
  }

  @Override
  public void worked(String rule, Subgoal goal, List<Attempt> found, long nanos) {
    control.tell(
        new CallEvent.Worked(
            rule,
            nanos,
            () ->
                goal.member.id
                    + ": "
                    + (goal.claim == null ? goal.goal.message() : goal.print(goal.claim))
                    + found.stream().map(SearchEvents::describe).collect(Collectors.joining())));
  }

  private static String describe(Attempt attempt) {
    return "; "
        + (attempt.open().isEmpty()
            ? "closed"
            : Phrasing.count(attempt.open().size(), "goal") + " left")
        + " by "
        + attempt.hints().stream()
            .map(hint -> hint.text().replace(Subgoal.RESTATED, "").replace('\n', ' '))
            .collect(Collectors.joining(" "));
  }

  @Override
  public void faulted(String rule, RuntimeException fault) {
    control.tell(new CallEvent.Worked(rule, 0, () -> Faults.describe(fault)));
  }

  @Override
  public void proved(Id member, Set<String> rules) {
    control.tell(new CallEvent.Proved(member, Set.copyOf(rules)));
  }

  @Override
  public void gaveUp(Goal goal, Reason reason, List<String> tried) {
    endings.put(
        key(goal),
        new Ending(
            reason == Reason.OUT_OF_TIME ? Ending.Cause.OUT_OF_TIME : Ending.Cause.OUT_OF_IDEAS,
            tried));
  }

  /** Hints move a goal, but leave its claim as it is. */
  private static List<Object> key(Goal goal) {
    return List.of(goal.member(), goal.kind(), String.valueOf(goal.property()));
  }

  /**
   * For a goal of the last version.
   *
   * @param finding what runs have shown of it, if anything
   * @param wasCutShort whether the time ran out before the search was over
   */
  public Ending of(Goal goal, @Nullable Finding finding, boolean wasCutShort) {
    return finding instanceof Finding.Confirmed
        ? new Ending(Ending.Cause.REFUTED, List.of())
        : endings.getOrDefault(
            key(goal),
            new Ending(
                wasCutShort ? Ending.Cause.OUT_OF_TIME : Ending.Cause.OUT_OF_IDEAS, List.of()));
  }
}
