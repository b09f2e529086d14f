package dtac.tactics.infer.tree;

import dtac.front.typed.Id;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.candidates.Candidate;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.rules.SearchRule;
import dtac.tactics.infer.rules.StandardRules;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * What a search may use.
 *
 * @param wanted the kind of hints for the member itself; a new lemma is proved with any
 * @param offered further candidates for a goal
 * @param wrong the members that are known to be wrong, which no proof may use
 */
public record SearchSetting(
    List<SearchRule> rules,
    Inference wanted,
    BiFunction<Subgoal, Deadline, List<Candidate>> offered,
    Set<Id> wrong,
    SearchLog log) {
  /** The built-in rules for a kind of hint. */
  public static SearchSetting of(Inference wanted, SearchLog log) {
    return new SearchSetting(
        StandardRules.ALL, wanted, (goal, deadline) -> List.of(), Set.of(), log);
  }
}
