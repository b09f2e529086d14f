package dtac.service.refute;

import dtac.eval.refute.Counterexample;
import dtac.mapping.Goal;
import dtac.service.report.Finding;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gives the counterexamples of a declaration to its goals. */
final class GoalMatching {
  private GoalMatching() {}

  /** Each goes to the goal that it fits best; a goal keeps the best that it gets. */
  static Map<Goal, Finding.Confirmed> of(List<Goal> goals, List<Counterexample> found) {
    Map<Goal, Finding.Confirmed> given = new HashMap<>();
    for (Counterexample each : found) {
      if (!each.member().equals(goals.get(0).member())) {
        continue;
      }
      Goal best = goals.get(0);
      for (Goal goal : goals) {
        int gain = each.fit(goal.obligation()) - each.fit(best.obligation());
        if (gain > 0
            || (gain == 0
                && isOf(each, goal)
                && given.containsKey(best)
                && !given.containsKey(goal))) {
          best = goal;
        }
      }
      Finding.Confirmed rival = given.get(best);
      if (rival == null
          || rival.counterexample().fit(best.obligation()) < each.fit(best.obligation())) {
        given.put(best, new Finding.Confirmed(each, isOf(each, best)));
      }
    }
    return given;
  }

  /** One place may have many checks of a kind, such as a return with its postconditions. */
  private static boolean isOf(Counterexample counterexample, Goal goal) {
    boolean placeTells = counterexample.subject() == null || goal.obligation().related().isEmpty();
    return counterexample.fit(goal.obligation()) > (placeTells ? 1 : 2);
  }
}
