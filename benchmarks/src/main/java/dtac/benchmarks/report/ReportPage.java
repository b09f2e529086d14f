package dtac.benchmarks.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The report as one page. The summaries are written here; scripts make the plots and the long
 * table.
 */
public final class ReportPage {
  private final StringBuilder page = new StringBuilder();

  private ReportPage() {}

  public static String render(StoredRun run, @Nullable Comparison comparison) {
    ReportPage writer = new ReportPage();
    writer.overview(run, comparison);
    writer.section(
        "members",
        "Members",
        ReportTable.ofMembers(run.memberSummaries()),
        "Proofs found: of the members that verify with their proof and not without it. Unfinished: past a limit or lost.");
    writer.section("rules", "Rules", ReportTable.ofRules(run.ruleSummaries()), RuleSummary.LEGEND);
    if (comparison != null) {
      writer.comparison(comparison);
    }
    writer.page.append(resource("report.html")).append("<section id=\"settings\">\n");
    writer.settings("Settings", run.settings());
    if (comparison != null) {
      writer.settings("Settings of the base", comparison.base().settings());
    }
    Map<String, List<?>> data = new TreeMap<>();
    data.put("results", run.results());
    data.put("base", comparison == null ? List.of() : comparison.base().results());
    data.put(
        "changes",
        comparison == null
            ? List.of()
            : Stream.concat(comparison.regressions().stream(), comparison.gains().stream())
                .toList());
    return Html.start("dtac bench: " + run.folder(), resource("report.css"))
        + writer.page
        + "</section>\n"
        + Html.end(
            "data",
            data,
            List.of(
                chartLibrary(), resource("data.js"), resource("table.js"), resource("plots.js")));
  }

  private void overview(StoredRun run, @Nullable Comparison comparison) {
    page.append("<header>\n");
    element("h1", "dtac bench: " + run.folder());
    List<String> warnings = new ArrayList<>(run.warnings());
    if (comparison != null) {
      warnings.addAll(comparison.warnings());
    }
    for (String warning : warnings) {
      page.append("<p class=\"warning\">Warning: ").append(Html.escape(warning)).append("</p>\n");
    }
    page.append("</header>\n<section id=\"summary\">\n");
    table(ReportTable.ofSummaries(run.summaries()));
    element(
        "p",
        "Solved by search: it did not verify as given. Unjudged: invalid, unsupported, past a limit or lost."
            + " Median and steps are of the solved programs. Checked and reused count VCs.");
    page.append("</section>\n");
  }

  private void section(String id, String title, ReportTable table, String legend) {
    if (!table.rows().isEmpty()) {
      page.append("<section id=\"").append(id).append("\">\n");
      element("h2", title);
      table(table);
      element("p", legend);
      page.append("</section>\n");
    }
  }

  private void comparison(Comparison comparison) {
    page.append("<section id=\"comparison\">\n");
    element("h2", "Against the base, " + comparison.base().folder());
    comparison.changedSettings().forEach(change -> element("p", "Changed " + change));
    table(ReportTable.ofTrends(comparison.trends()));
    element(
        "p",
        "A factor is this run over the base: the geometric mean over the programs that both solve."
            + " One program's time counts as changed from "
            + Units.factor(Change.CLEAR_FACTOR)
            + " and "
            + Units.time(Change.CLEAR_MILLIS)
            + ".");
    page.append("<div class=\"changes\">\n");
    changes("Regressions", comparison.regressions());
    changes("Gains", comparison.gains());
    page.append("</div>\n</section>\n");
  }

  private void changes(String title, List<Change> changes) {
    page.append("<div>\n");
    element("h3", title + ": " + changes.size());
    table(ReportTable.ofChanges(changes));
    page.append("</div>\n");
  }

  private void settings(String title, RunSettings settings) {
    element("h2", title);
    page.append("<div class=\"facts\">\n");
    facts("Version of", settings.versions());
    facts("Option", settings.options());
    facts("Machine", settings.machine());
    page.append("</div>\n");
  }

  private void facts(String title, Map<String, String> facts) {
    table(
        new ReportTable(
            2,
            List.of(title, ""),
            facts.entrySet().stream()
                .map(fact -> List.of(fact.getKey(), fact.getValue()))
                .toList()));
  }

  private void table(ReportTable table) {
    if (table.rows().isEmpty()) {
      return;
    }
    page.append("<div class=\"scroll\"><table>\n<thead>");
    row("th", table.head(), table.labels());
    page.append("</thead>\n<tbody>\n");
    table.rows().forEach(cells -> row("td", cells, table.labels()));
    page.append("</tbody>\n</table></div>\n");
  }

  private void row(String tag, List<String> cells, int labels) {
    page.append("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      page.append('<').append(tag).append(i < labels ? ">" : " class=\"figure\">");
      page.append(Html.escape(cells.get(i))).append("</").append(tag).append('>');
    }
    page.append("</tr>\n");
  }

  private void element(String tag, String text) {
    page.append('<').append(tag).append('>').append(Html.escape(text));
    page.append("</").append(tag).append(">\n");
  }

  /** Chart.js with its licence, in the version that the build chose. */
  private static String chartLibrary() {
    String version =
        resource("/META-INF/maven/org.webjars.npm/chart.js/pom.properties")
            .lines()
            .filter(line -> line.startsWith("version="))
            .findFirst()
            .orElseThrow()
            .substring("version=".length());
    String root = "/META-INF/resources/webjars/chart.js/" + version;
    return "/*!\n"
        + resource(root + "/LICENSE.md")
        + "*/\n"
        + resource(root + "/dist/chart.umd.js").replaceFirst("//# sourceMappingURL=.*", "");
  }

  private static String resource(String name) {
    return Html.resource(ReportPage.class, name);
  }
}
