package dtac.tactics.search;

import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.edit.SameText;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.schedule.Vacuity;
import dtac.tactics.infer.schedule.WrongMembers;
import dtac.tactics.infer.tree.SearchLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Searches the tree of the steps that only add: {@code infer}, and those offered for the first open
 * goal that can be proved.
 */
enum StepSearch implements Strategy {
  DEPTH_FIRST,
  ITERATIVE_DEEPENING,
  BEST_FIRST;

  private static final int DEEPEST = 40;

  /** A state, by the steps that lead to it. Of two equals, the one that was found first wins. */
  private record State(List<Session.Move> steps, int goals, int serial) {}

  @Override
  public void search(Session session, Deadline deadline, SearchLog log) {
    Set<Id> wrong = WrongMembers.beyondRepair(session.workspace(), session.visibility(), deadline);
    State root = new State(List.of(), provable(session, wrong), 0);
    State best = root;
    for (int limit = this == ITERATIVE_DEEPENING ? 1 : DEEPEST;
        limit <= DEEPEST && best.goals > 0 && !deadline.isPast();
        limit++) {
      State found = explore(session, root, wrong, limit, deadline);
      best = found.goals < best.goals ? found : best;
    }
    session.moveTo(best.steps);
  }

  private State explore(Session session, State root, Set<Id> wrong, int limit, Deadline deadline) {
    Comparator<State> order =
        Comparator.comparingInt(state -> this == BEST_FIRST ? state.goals : -state.steps.size());
    PriorityQueue<State> frontier = new PriorityQueue<>(order.thenComparingInt(State::serial));
    frontier.add(root);
    session.moveTo(root.steps);
    Workspace original = session.workspace();
    Set<SameText> seen = new HashSet<>(Set.of(SameText.of(original)));
    State best = root;
    while (!frontier.isEmpty() && best.goals > 0 && !deadline.isPast()) {
      State state = frontier.remove();
      session.moveTo(state.steps);
      for (String step : moves(session, wrong)) {
        if (best.goals > 0 && session.apply(step, deadline) instanceof Session.Applied) {
          Workspace reached = session.workspace();
          if (Gains.onlyAdds(original, reached)
              && seen.add(SameText.of(reached))
              && !Vacuity.arises(original, reached)) {
            List<Session.Move> steps = session.moves();
            State next = new State(steps, provable(session, wrong), seen.size());
            best = next.goals < best.goals ? next : best;
            if (steps.size() < limit) {
              frontier.add(next);
            }
          }
          session.undo();
        }
      }
    }
    return best;
  }

  /** The search is over when only the goals of wrong members are left. */
  private static int provable(Session session, Set<Id> wrong) {
    return (int) session.goals().stream().filter(goal -> !wrong.contains(goal.member())).count();
  }

  private static List<String> moves(Session session, Set<Id> wrong) {
    List<Goal> goals = session.goals();
    int goal = 1 + (int) goals.stream().takeWhile(each -> wrong.contains(each.member())).count();
    if (goal > goals.size()) {
      return List.of();
    }
    List<String> moves = new ArrayList<>();
    for (Inference kind : Inference.values()) {
      moves.add("infer(" + kind.name().toLowerCase(Locale.ROOT) + ")[goal(" + goal + ")]");
    }
    moves.addAll(session.suggestions(goal));
    return moves;
  }
}
