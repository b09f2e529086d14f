package dtac.service.versions;

import dtac.mapping.Verification;
import dtac.tactics.GoalKey;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a change has done to the open goals.
 *
 * @param closed how many of the earlier ones are gone
 * @param opened the numbers, from 1, of those that are new
 */
public record GoalBalance(int closed, List<Integer> opened) {
  public static GoalBalance between(Verification before, Verification after) {
    Map<GoalKey, Integer> left = new HashMap<>();
    before.goals().forEach(goal -> left.merge(GoalKey.of(goal), 1, Integer::sum));
    List<Integer> opened = new ArrayList<>();
    for (int i = 0; i < after.goals().size(); i++) {
      if (left.merge(GoalKey.of(after.goals().get(i)), -1, Integer::sum) < 0) {
        opened.add(i + 1);
      }
    }
    return new GoalBalance(
        before.goals().size() - (after.goals().size() - opened.size()), List.copyOf(opened));
  }
}
