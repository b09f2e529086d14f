package dtac.cli.bench;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dtac.benchmarks.report.Change;
import dtac.benchmarks.report.Comparison;
import dtac.benchmarks.report.ReportTable;
import dtac.benchmarks.report.RuleSummary;
import dtac.benchmarks.report.StoredRun;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.service.report.Phrasing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints a benchmark's report, as tables or as JSON lines. Warnings go to standard error. */
record BenchOutput(Console console) {
  private static final int MOST_CHANGES = 25;
  private static final Gson GSON =
      new GsonBuilder().disableHtmlEscaping().serializeNulls().create();

  void summary(StoredRun run) {
    if (console.json()) {
      run.summaries().forEach(summary -> json("strategy", summary));
      run.memberSummaries().forEach(summary -> json("members", summary));
      run.ruleSummaries().forEach(summary -> json("rule", summary));
    } else {
      table(ReportTable.ofSummaries(run.summaries()));
      furtherTable(ReportTable.ofMembers(run.memberSummaries()));
      List<RuleSummary> rules = run.ruleSummaries();
      furtherTable(ReportTable.ofRules(rules));
      if (!rules.isEmpty()) {
        console.out().println(RuleSummary.LEGEND);
      }
    }
    warn(run.warnings());
  }

  void comparison(Comparison comparison) {
    if (console.json()) {
      comparison.trends().forEach(trend -> json("comparison", trend));
      comparison.regressions().forEach(change -> json("regression", change));
      comparison.gains().forEach(change -> json("gain", change));
    } else {
      heading(Style.BOLD, "Against " + comparison.base().folder());
      comparison
          .changedSettings()
          .forEach(change -> console.out().println("Changed " + oneLine(change)));
      table(ReportTable.ofTrends(comparison.trends()));
      changes("regression", Style.RED, comparison.regressions());
      changes("gain", Style.GREEN, comparison.gains());
    }
    warn(comparison.warnings());
  }

  void written(Path page, Path csv, Path rules) {
    if (console.json()) {
      json(
          "files",
          new TreeMap<>(
              Map.of("html", page.toString(), "csv", csv.toString(), "rules", rules.toString())));
    } else {
      console.out().println("\n" + oneLine("Wrote " + page + ", " + csv + " and " + rules));
    }
  }

  private void changes(String noun, Style style, List<Change> changes) {
    heading(changes.isEmpty() ? Style.BOLD : style, Phrasing.count(changes.size(), noun));
    table(ReportTable.ofChanges(changes.stream().limit(MOST_CHANGES).toList()));
    if (changes.size() > MOST_CHANGES) {
      console
          .out()
          .println("and " + (changes.size() - MOST_CHANGES) + " more, which the page names");
    }
  }

  private void heading(Style style, String text) {
    console.out().println("\n" + console.styled(style, oneLine(text)));
  }

  private void furtherTable(ReportTable table) {
    if (!table.rows().isEmpty()) {
      console.out().println();
      table(table);
    }
  }

  private void table(ReportTable table) {
    if (table.rows().isEmpty()) {
      return;
    }
    List<List<String>> lines =
        Stream.concat(Stream.of(table.head()), table.rows().stream()).toList();
    int[] widths =
        IntStream.range(0, table.head().size())
            .map(
                column ->
                    lines.stream().mapToInt(cells -> width(cells.get(column))).max().orElse(0))
            .toArray();
    console
        .out()
        .println(console.styled(Style.BOLD, aligned(table.head(), widths, table.labels())));
    table.rows().forEach(cells -> console.out().println(aligned(cells, widths, table.labels())));
  }

  private static String aligned(List<String> cells, int[] widths, int labels) {
    List<String> padded = new ArrayList<>();
    for (int i = 0; i < widths.length; i++) {
      String padding = " ".repeat(widths[i] - width(cells.get(i)));
      padded.add(i < labels ? cells.get(i) + padding : padding + cells.get(i));
    }
    return oneLine(String.join("  ", padded)).stripTrailing();
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }

  private void warn(List<String> warnings) {
    warnings.forEach(
        warning ->
            console
                .err()
                .println(console.styled(Style.YELLOW, "Warning:") + " " + oneLine(warning)));
  }

  private void json(String type, Object value) {
    JsonObject line = new JsonObject();
    line.addProperty("type", type);
    GSON.toJsonTree(value).getAsJsonObject().asMap().forEach(line::add);
    console.out().println(GSON.toJson(line));
  }

  private static String oneLine(String text) {
    return Phrasing.printable(text).replace('\n', '?').replace('\t', '?');
  }
}
