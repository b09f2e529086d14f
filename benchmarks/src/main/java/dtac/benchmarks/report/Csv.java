package dtac.benchmarks.report;

import dtac.benchmarks.results.Result;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One row for each result or each rule, as RFC 4180 has it. */
public final class Csv {
  /** A spreadsheet computes such a cell, even if it is quoted. */
  private static final Pattern FORMULA = Pattern.compile("[\\t\\r]|\\s*[=+@-]");

  private record Column<T>(String name, Function<T, @Nullable Object> value) {}

  private static final List<Column<Result>> COLUMNS =
      List.of(
          new Column<>("file", Result::file),
          new Column<>("strategy", Result::strategy),
          new Column<>("verdict", Result::verdict),
          new Column<>("lines", Result::lines),
          new Column<>("millis", Result::millis),
          new Column<>("loadMillis", Result::loadMillis),
          new Column<>("searchMillis", Result::searchMillis),
          new Column<>("solverMillis", Result::solverMillis),
          new Column<>("goalsBefore", Result::goalsBefore),
          new Column<>("goals", Result::goals),
          new Column<>("stepCount", result -> result.steps().size()),
          new Column<>("solverCalls", Result::solverCalls),
          new Column<>("checked", Result::checked),
          new Column<>("reused", Result::reused),
          new Column<>("peakBytes", Result::peakBytes),
          new Column<>("lost", Result::lost),
          new Column<>("message", Result::message),
          new Column<>("steps", result -> String.join("\n", result.steps())));

  private static final List<Column<Result>> OF_MEMBERS =
      List.of(
          new Column<>("member", Result::member),
          new Column<>("proof", result -> result.proof() == null ? null : result.proof().id()));

  private static final List<Column<RuleSummary>> OF_RULES =
      List.of(
          new Column<>("strategy", RuleSummary::strategy),
          new Column<>("rule", RuleSummary::rule),
          new Column<>("proofs", RuleSummary::proofs),
          new Column<>("tasks", RuleSummary::tasks),
          new Column<>("pieces", RuleSummary::pieces),
          new Column<>("millis", RuleSummary::millis),
          new Column<>("millisPerProof", RuleSummary::millisPerProof),
          new Column<>("suggestedCost", RuleSummary::suggestedCost));

  private Csv() {}

  public static String of(List<Result> results) {
    boolean hasMembers = results.stream().anyMatch(result -> result.member() != null);
    return table(
        hasMembers ? Stream.concat(COLUMNS.stream(), OF_MEMBERS.stream()).toList() : COLUMNS,
        results);
  }

  public static String ofRules(List<RuleSummary> rules) {
    return table(OF_RULES, rules);
  }

  private static <T> String table(List<Column<T>> columns, List<T> items) {
    StringBuilder text = new StringBuilder(row(columns.stream().map(Column::name)));
    items.forEach(
        item -> text.append(row(columns.stream().map(column -> cell(column.value().apply(item))))));
    return text.toString();
  }

  private static String row(Stream<String> cells) {
    return cells.collect(Collectors.joining(",", "", "\r\n"));
  }

  private static String cell(@Nullable Object value) {
    if (value instanceof String text) {
      return "\""
          + (FORMULA.matcher(text).lookingAt() ? "'" : "")
          + text.replace("\"", "\"\"")
          + "\"";
    }
    return value == null ? "" : value.toString();
  }
}
