package dtac.service.search;

import dtac.front.typed.Id;
import dtac.front.version.Memo;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Curfew;
import dtac.service.call.Control;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Ending;
import dtac.service.report.Finding;
import dtac.tactics.Session;
import dtac.tactics.guard.Visibility;
import dtac.tactics.infer.Deadline;
import dtac.tactics.language.Library;
import dtac.tactics.search.Strategy;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One search within a budget, from its first verification to its last check. */
public final class TimedSearch implements AutoCloseable {
  /** The first verification gives a procedure one of so many parts of the budget. */
  private static final int PARTS_FOR_A_PROCEDURE = 7;

  /** One of so many parts is kept for another try at the members that were too slow for that. */
  private static final int PARTS_FOR_PATIENCE = 6;

  private static final long LEAST_MILLIS = 400;

  /** How long the last check may still take once the user has asked for an end. */
  private static final Duration AFTER_WRAP_UP = Duration.ofMillis(600);

  private final Duration budget;
  private final Control control;
  private final Deadline deadline;
  private final Curfew curfew = new Curfew();
  private final SearchEvents events;
  private boolean wasCutShort;

  /** The time counts from now. */
  public TimedSearch(Duration budget, Control control) {
    this.budget = budget;
    this.control = control;
    this.deadline = Deadline.after(budget, control::isWrappingUp);
    this.events = new SearchEvents(control);
  }

  /** A session of its own, as a strategy may go back to the start of it. */
  public Session run(Workspace start, Strategy strategy, Library library, Visibility visibility) {
    Session session = new Session(start.under(curfew), library, visibility);
    Workspace first = session.workspace();
    curfew.set(
        deadline::millisLeft,
        Math.max(LEAST_MILLIS, budget.toMillis() / PARTS_FOR_A_PROCEDURE),
        Curfew.TimeOuts.NOTED);
    List<Id> slow =
        control.verify(first).goals().stream()
            .filter(Goal::timedOut)
            .map(Goal::member)
            .distinct()
            .toList();
    curfew.set(deadline::millisLeft, Long.MAX_VALUE, Curfew.TimeOuts.REPEATED);
    Deadline own =
        slow.isEmpty() ? deadline : deadline.earlier(budget.dividedBy(PARTS_FOR_PATIENCE));
    strategy.search(session, own, events);
    wasCutShort = own.isPast();
    Workspace last = session.workspace();
    Set<Id> touched = last.changesSince(first).touched();
    List<Id> unchanged = slow.stream().filter(id -> !touched.contains(id)).toList();
    if (!unchanged.isEmpty() && !deadline.isPast()) {
      curfew.set(deadline::millisLeft, Long.MAX_VALUE, Curfew.TimeOuts.RETRIED);
      last.under(last.options().prover()).verifyOnly(unchanged);
    }
    Memo<Deadline> hurried = new Memo<>(() -> Deadline.after(AFTER_WRAP_UP, () -> false));
    curfew.set(
        () -> !control.isWrappingUp() ? Long.MAX_VALUE : hurried.get().isPast() ? 0 : 1,
        Long.MAX_VALUE,
        Curfew.TimeOuts.REPEATED);
    return session;
  }

  /**
   * Those that made the search skip a member, and any others that a longer look finds in the time
   * that is left.
   */
  public Map<Goal, Finding> counterexamples(Workspace version) {
    Map<Goal, Finding> found =
        new HashMap<>(
            CounterexampleSearch.confirmed(
                version, version.goals(), CounterexampleSearch.Depth.QUICK, control));
    Set<Id> wrong = found.keySet().stream().map(Goal::member).collect(Collectors.toSet());
    List<Goal> others =
        version.goals().stream()
            .filter(goal -> !wrong.contains(goal.member()) && !goal.timedOut())
            .toList();
    if (!deadline.earlier(Duration.ofSeconds(1)).isPast()) {
      found.putAll(
          CounterexampleSearch.confirmed(
              version, others, CounterexampleSearch.Depth.FULL, control));
    }
    return found;
  }

  /** Why a goal of the last version is open. */
  public Ending endingOf(Goal goal, @Nullable Finding finding) {
    return events.of(goal, finding, wasCutShort);
  }

  /** The versions that it has made are no longer on its clock. */
  @Override
  public void close() {
    curfew.lift();
  }
}
