package dtac.tactics.search;

import dtac.tactics.Session;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** Searches the tree of the steps that are offered for the first open goal, and that only add. */
public enum StepSearch {
  DEPTH_FIRST,
  ITERATIVE_DEEPENING,
  BEST_FIRST;

  private static final int DEEPEST = 40;

  /** A state, by the steps that lead to it. Of two equals, the one that was found first wins. */
  private record State(List<String> steps, int goals, int serial) {}

  /** Leaves the session, which has no steps yet, at the state with the fewest goals. */
  void run(Session session, Deadline deadline) {
    State root = new State(List.of(), session.goals().size(), 0);
    State best = root;
    for (int limit = this == ITERATIVE_DEEPENING ? 1 : DEEPEST;
        limit <= DEEPEST && best.goals > 0 && !deadline.isPast();
        limit++) {
      State found = explore(session, root, limit, deadline);
      best = found.goals < best.goals ? found : best;
    }
    moveTo(session, best.steps);
  }

  private State explore(Session session, State root, int limit, Deadline deadline) {
    Comparator<State> order =
        Comparator.comparingInt(state -> this == BEST_FIRST ? state.goals : -state.steps.size());
    PriorityQueue<State> frontier = new PriorityQueue<>(order.thenComparingInt(State::serial));
    frontier.add(root);
    moveTo(session, root.steps);
    String original = session.text();
    Set<String> seen = new HashSet<>(Set.of(original));
    State best = root;
    while (!frontier.isEmpty() && best.goals > 0 && !deadline.isPast()) {
      State state = frontier.remove();
      moveTo(session, state.steps);
      for (String step : session.suggestions().stream().findFirst().orElse(List.of())) {
        if (session.apply(step) instanceof Session.Applied) {
          if (Search.onlyAdds(original, session.text()) && seen.add(session.text())) {
            List<String> steps = new ArrayList<>(state.steps);
            steps.add(step);
            State next = new State(steps, session.goals().size(), seen.size());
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

  /** Undoes only as far as the steps that the two states share. */
  private static void moveTo(Session session, List<String> steps) {
    while (session.depth() > steps.size()
        || !session.steps().equals(steps.subList(0, session.depth()))) {
      session.undo();
    }
    steps.subList(session.depth(), steps.size()).forEach(session::apply);
  }
}
