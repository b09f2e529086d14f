package dtac.tactics;

import dtac.front.resolve.update.Changes;
import dtac.front.source.Source;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.prove.ProverOptions;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Orders the steps for the goals of one version by verifying their results, within a budget. */
final class Ranking {
  private static final ProverOptions TRIAL_LIMITS = ProverOptions.quick(1_000_000, 2_000);
  private static final int MOST_TRIALS = 60;
  private static final long MOST_RESOURCES = 12_000_000;

  /** A step that changes what more declarations rely on would take too long to confirm. */
  private static final int MOST_USERS = 20;

  /**
   * @param growth how many more goals there are after the step
   */
  private record Ranked(Suggestion suggestion, int growth) {}

  private final Workspace before;
  private int trials;
  private long resources;

  Ranking(Workspace before) {
    this.before = before;
  }

  /** By their effect, then by the goals that they leave, and else in the given order. */
  List<Suggestion> of(Goal goal, Map<String, Workspace> results) {
    return results.entrySet().stream()
        .map(each -> rank(goal, each.getKey(), each.getValue()))
        .sorted(
            Comparator.comparing((Ranked each) -> each.suggestion.effect())
                .thenComparingInt(Ranked::growth))
        .map(Ranked::suggestion)
        .toList();
  }

  private Ranked rank(Goal goal, String step, Workspace after) {
    if (after.editableSources().stream().allMatch(this::hasGainedNothing)) {
      return new Ranked(new Suggestion(step, Suggestion.Effect.DELETES), 0);
    } else if (trials >= MOST_TRIALS || resources >= MOST_RESOURCES) {
      return new Ranked(new Suggestion(step, Suggestion.Effect.UNKNOWN), 0);
    }
    trials++;
    Changes changes = after.changesSince(before);
    Predicate<Id> isTried = id -> id.equals(goal.member()) || changes.touched().contains(id);
    List<Id> tried = after.members().stream().filter(isTried).toList();
    List<Goal> old = before.goals().stream().filter(each -> isTried.test(each.member())).toList();
    Verification trial = charged(after.under(TRIAL_LIMITS).verifyOnly(tried));
    Suggestion.Effect effect = effect(goal, old, trial);
    // Only the user's own limits, and the callers, can tell that a goal is closed.
    if (effect == Suggestion.Effect.CLOSES) {
      int users =
          changes.altered().stream().mapToInt(id -> before.callGraph().usersOf(id).size()).sum();
      effect =
          users > MOST_USERS
              ? Suggestion.Effect.UNKNOWN
              : effect(goal, before.goals(), charged(after.verify()));
    }
    return new Ranked(new Suggestion(step, effect), trial.goals().size() - old.size());
  }

  /** Whether a text is what it was, but for one stretch that may be gone. */
  private boolean hasGainedNothing(Source source) {
    Source earlier = before.source(source.name());
    if (earlier == null || earlier.length() < source.length()) {
      return false;
    }
    String old = earlier.text();
    String now = source.text();
    int same = 0;
    while (same < now.length() && now.charAt(same) == old.charAt(same)) {
      same++;
    }
    return old.endsWith(now.substring(same));
  }

  private Verification charged(Verification verification) {
    resources += verification.resources();
    return verification;
  }

  private Suggestion.Effect effect(Goal goal, List<Goal> old, Verification after) {
    Map<GoalKey, Integer> growth = new HashMap<>();
    old.forEach(each -> growth.merge(GoalKey.of(each), -1, Integer::sum));
    after.goals().forEach(each -> growth.merge(GoalKey.of(each), 1, Integer::sum));
    if (after.unsupported().size() > before.verify().unsupported().size()
        || growth.getOrDefault(GoalKey.of(goal), 0) >= 0) {
      return Suggestion.Effect.LEAVES;
    }
    return growth.values().stream().anyMatch(more -> more > 0)
        ? Suggestion.Effect.REPLACES
        : Suggestion.Effect.CLOSES;
  }
}
