package dtac.benchmarks.report;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.RuleWork;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One rule under one strategy, over all its results.
 *
 * @param tasks those on which it was tried
 * @param proofs the solved tasks in whose proof it is
 * @param millisPerProof all its time over those; null if there are none
 * @param suggestedCost for a rule that is in no proof, the least that its cost would be
 */
public record RuleSummary(
    String strategy,
    String rule,
    int tasks,
    int proofs,
    long pieces,
    long millis,
    @Nullable Long millisPerProof,
    int suggestedCost) {
  /** The time for a proof that a cost of 1 stands for. */
  private static final int UNIT_MILLIS = 50;

  /** How the figures are to be read. */
  public static final String LEGEND =
      "Suggested cost: log2(1 + time for each proof / "
          + UNIT_MILLIS
          + " ms), rounded. With a +, the rule is in no proof, and counts as if it were in one.";

  /** By strategy, and then with those that are in the most proofs first. */
  static List<RuleSummary> of(List<Result> results) {
    Map<List<String>, RuleSummary> sums = new HashMap<>();
    for (Result result : results) {
      for (RuleWork work : result.rules()) {
        int proofs = work.used() && result.isSolvedBySearch() ? 1 : 0;
        sums.merge(
            List.of(result.strategy(), work.rule()),
            of(result.strategy(), work.rule(), 1, proofs, work.pieces(), work.millis()),
            RuleSummary::plus);
      }
    }
    return sums.values().stream()
        .sorted(
            Comparator.comparing(RuleSummary::strategy)
                .thenComparingInt(each -> -each.proofs)
                .thenComparing(RuleSummary::rule))
        .toList();
  }

  /**
   * Tries are best made in the order of their time for each success. The search adds costs along a
   * path, where chances multiply, so a cost is the logarithm of that.
   */
  private static RuleSummary of(
      String strategy, String rule, int tasks, int proofs, long pieces, long millis) {
    double each = (double) millis / Math.max(1, proofs);
    int cost = (int) Math.round(Math.log1p(each / UNIT_MILLIS) / Math.log(2));
    return new RuleSummary(
        strategy, rule, tasks, proofs, pieces, millis, proofs == 0 ? null : Math.round(each), cost);
  }

  private RuleSummary plus(RuleSummary other) {
    return of(
        strategy,
        rule,
        tasks + other.tasks,
        proofs + other.proofs,
        pieces + other.pieces,
        millis + other.millis);
  }
}
