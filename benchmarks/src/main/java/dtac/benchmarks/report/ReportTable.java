package dtac.benchmarks.report;

import java.util.List;
import java.util.Locale;

/**
 * Cells of plain text, which the terminal and the page both show.
 *
 * @param labels how many columns hold words; those after them hold figures
 */
public record ReportTable(int labels, List<String> head, List<List<String>> rows) {
  public static ReportTable ofSummaries(List<Summary> summaries) {
    return new ReportTable(
        1,
        List.of(
            "Strategy",
            "Solved",
            "By search",
            "Unjudged",
            "Time",
            "Median",
            "In Z3",
            "Steps",
            "Z3 calls",
            "Checked",
            "Reused",
            "Peak"),
        summaries.stream()
            .map(
                summary ->
                    List.of(
                        summary.strategy(),
                        summary.solved() + "/" + summary.programs(),
                        Units.count(summary.solvedBySearch()),
                        Units.count(summary.unjudged()),
                        Units.time(summary.millis()),
                        Units.time(summary.medianMillis()),
                        Units.time(summary.solverMillis()),
                        Units.count(summary.steps()),
                        Units.count(summary.solverCalls()),
                        Units.count(summary.checked()),
                        Units.count(summary.reused()),
                        Units.memory(summary.peakBytes())))
            .toList());
  }

  public static ReportTable ofMembers(List<MemberSummary> summaries) {
    return new ReportTable(
        1,
        List.of(
            "Strategy",
            "Members",
            "Proofs found",
            "Need none",
            "Did not verify",
            "No longer resolve",
            "Unfinished"),
        summaries.stream()
            .map(
                summary ->
                    List.of(
                        summary.strategy(),
                        Units.count(summary.members()),
                        summary.solved() + "/" + summary.needed(),
                        Units.count(summary.needless()),
                        Units.count(summary.unverified()),
                        Units.count(summary.unresolved()),
                        Units.count(summary.unfinished())))
            .toList());
  }

  public static ReportTable ofRules(List<RuleSummary> rules) {
    return new ReportTable(
        2,
        List.of(
            "Strategy",
            "Rule",
            "In proofs",
            "Tried on",
            "Pieces",
            "Time",
            "For each proof",
            "Suggested cost"),
        rules.stream()
            .map(
                rule ->
                    List.of(
                        rule.strategy(),
                        rule.rule(),
                        Units.count(rule.proofs()),
                        Units.count(rule.tasks()),
                        Units.count(rule.pieces()),
                        Units.time(rule.millis()),
                        Units.time(rule.millisPerProof()),
                        rule.suggestedCost() + (rule.proofs() == 0 ? "+" : "")))
            .toList());
  }

  public static ReportTable ofTrends(List<Comparison.Trend> trends) {
    return new ReportTable(
        1,
        List.of("Strategy", "In both", "Solved", "Time", "Search time", "Checked"),
        trends.stream()
            .map(
                trend ->
                    List.of(
                        trend.strategy(),
                        Units.count(trend.programs()),
                        trend.solvedBefore() + " -> " + trend.solved(),
                        Units.factor(trend.timeRatio()),
                        Units.factor(trend.searchRatio()),
                        Units.factor(trend.checkedRatio())))
            .toList());
  }

  public static ReportTable ofChanges(List<Change> changes) {
    return new ReportTable(
        4,
        List.of("Change", "File", "Strategy", "Detail"),
        changes.stream()
            .map(
                change ->
                    List.of(
                        change.kind().name().toLowerCase(Locale.ROOT),
                        change.file(),
                        change.strategy(),
                        change.detail()))
            .toList());
  }
}
