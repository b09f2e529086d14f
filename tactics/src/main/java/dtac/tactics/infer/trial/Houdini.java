package dtac.tactics.infer.trial;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.infer.Deadline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Keeps the candidates that prove each other, and at last only those that some members need. */
public final class Houdini {
  private static final int MOST_SPLITS = 3;

  /** So few new candidates may push out old ones that no longer verify beside them. */
  private static final int FEW = 3;

  private final Set<Set<Hint>> tried = new HashSet<>();
  private final Workspace base;
  private final List<Id> members;
  private final Deadline deadline;
  private List<Hint> kept = List.of();
  private List<Goal> open = List.of();
  private boolean proved;

  public Houdini(Workspace base, List<Id> members, Deadline deadline) {
    this.base = base;
    this.members = members;
    this.deadline = deadline;
  }

  public List<Hint> kept() {
    return kept;
  }

  /** The goals that the kept hints leave. */
  public List<Goal> open() {
    return open;
  }

  public boolean isProved() {
    return proved;
  }

  /** Keeps the largest set of these and the earlier hints that holds. */
  public void add(List<Hint> candidates) {
    add(candidates, MOST_SPLITS);
  }

  private void add(List<Hint> candidates, int splits) {
    Set<Hint> alive = new LinkedHashSet<>(kept);
    if (proved || !alive.addAll(candidates) || !tried.add(Set.copyOf(alive))) {
      return;
    }
    while (!deadline.isPast()) {
      Trial trial = Trial.run(base, members, List.copyOf(alive));
      List<Hint> fresh = alive.stream().filter(hint -> !kept.contains(hint)).toList();
      if (fresh.size() > FEW
          && kept.stream()
              .anyMatch(
                  hint -> hint.kind() == Hint.Kind.INVARIANT && trial.refuted().contains(hint))) {
        // It held before, so some new candidate leads the solver astray.
        if (splits > 0) {
          add(fresh.subList(0, fresh.size() / 2), splits - 1);
          add(fresh.subList(fresh.size() / 2, fresh.size()), splits - 1);
        }
        return;
      }
      if (!alive.removeAll(trial.refuted())) {
        if (trial.isConclusive()) {
          kept = List.copyOf(alive);
          open = trial.open();
          proved = trial.verified();
        }
        return;
      }
    }
  }

  /**
   * No hints unless all is proved. Drops ever smaller runs, the later and more far-fetched first.
   */
  public List<Hint> needed() {
    List<Hint> needed = proved ? kept : List.of();
    int before = Integer.MAX_VALUE;
    // A hint can be needed only by one that is dropped after it, so the last pass is repeated.
    for (int run = Math.max(1, needed.size() / 3);
        run > 1 || needed.size() < before;
        run = Math.max(1, run / 3)) {
      before = run == 1 ? needed.size() : before;
      for (int end = needed.size(); end > 0 && !deadline.withGrace().isPast(); end -= run) {
        List<Hint> fewer = new ArrayList<>(needed);
        fewer.subList(Math.max(0, end - run), end).clear();
        if (Trial.verifiesAsWritten(base, members, fewer)) {
          needed = fewer;
        }
      }
    }
    return needed;
  }
}
