package dtac.service;

import dtac.mapping.Goal;
import dtac.tactics.Session;
import dtac.tactics.Suggestion;
import java.util.ArrayList;
import java.util.List;

/** Works out the steps and failing paths of open goals. */
final class GoalOffers {
  private static final int GOALS_TRIED_BY_PATH = 10;

  private GoalOffers() {}

  /**
   * @param numbers of goals of the session's version, counted from 1
   * @param withSteps how many of them, from the first on, have steps tried on them
   */
  static List<GoalOffer> of(Session session, List<Integer> numbers, int withSteps) {
    List<List<Suggestion>> ranked = session.rankedSuggestions(numbers.subList(0, withSteps));
    int forked = 0;
    List<GoalOffer> offers = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i++) {
      Goal goal = session.goals().get(numbers.get(i) - 1);
      List<Suggestion> steps = i < withSteps ? ranked.get(i) : List.of();
      boolean tellsPaths = goal.paths().size() == 1 || ++forked <= GOALS_TRIED_BY_PATH;
      offers.add(
          new GoalOffer(
              goal,
              steps.stream().map(Suggestion::step).toList(),
              i < withSteps,
              steps.stream()
                  .filter(each -> each.effect() == Suggestion.Effect.CLOSES)
                  .map(Suggestion::step)
                  .toList(),
              tellsPaths ? goal.failingPaths() : null));
    }
    return List.copyOf(offers);
  }
}
