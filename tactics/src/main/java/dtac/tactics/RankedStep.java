package dtac.tactics;

import static java.util.Objects.requireNonNull;

import dtac.mapping.Workspace;
import dtac.tactics.engine.Run;
import dtac.tactics.guard.ProofState;
import dtac.tactics.language.Library;
import java.util.List;
import java.util.Map;

/** A tactic that applies to a goal, what it does to that goal, and the version that it gives. */
public record RankedStep(String tactic, Suggestion.Effect effect, Workspace after) {
  /** Those for one goal, counted from 1, in the order of {@link Session#rankedSuggestions}. */
  public static List<RankedStep> forGoal(ProofState state, Library library, int goal) {
    Workspace before = state.workspace();
    Map<String, Workspace> results =
        new Suggestions(library, new Run.Outcome(state, List.of())).results(goal);
    return new Ranking(before)
        .of(before.goals().get(goal - 1), results).stream()
            .map(
                each ->
                    new RankedStep(
                        each.step(), each.effect(), requireNonNull(results.get(each.step()))))
            .toList();
  }
}
