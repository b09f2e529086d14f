package dtac.cli.inspect;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.print.JsonReport;
import dtac.front.source.Span;
import dtac.mapping.Audit;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.util.List;
import java.util.Objects;

/** The three forms of an audit. */
final class AuditReport {
  private AuditReport() {}

  static String text(List<Audit.Finding> findings) {
    StringBuilder text = new StringBuilder();
    for (Audit.Finding finding : findings) {
      text.append(
          "%s: %s%s [%s]\n"
              .formatted(
                  place(finding),
                  finding.member() == null ? "" : finding.member() + ": ",
                  finding.kind().meaning(),
                  finding.kind().id()));
    }
    return Phrasing.printable(text + summary(findings));
  }

  static String markdown(List<Audit.Finding> findings) {
    StringBuilder table =
        new StringBuilder("| Place | Member | Kind | Meaning |\n|---|---|---|---|\n");
    for (Audit.Finding finding : findings) {
      table.append(
          "| %s | %s | %s | %s |\n"
              .formatted(
                  cell(place(finding)),
                  cell(Objects.toString(finding.member(), "")),
                  finding.kind().id(),
                  finding.kind().meaning()));
    }
    return table + "\n" + summary(findings);
  }

  static String json(Report report, List<Audit.Finding> findings) {
    JsonArray all = new JsonArray();
    for (Audit.Finding finding : findings) {
      JsonObject one = JsonReport.place(finding.span(), finding.file());
      one.addProperty("kind", finding.kind().id());
      one.addProperty("member", Objects.toString(finding.member(), ""));
      one.addProperty("message", finding.kind().meaning());
      all.add(one);
    }
    JsonObject json = JsonReport.of(report);
    json.add("assumptions", all);
    return json + "\n";
  }

  private static String place(Audit.Finding finding) {
    Span span = finding.span();
    return span == null
        ? finding.file()
        : "%s(%d,%d)".formatted(finding.file(), span.line(), span.column());
  }

  /** A name must not become markup. */
  private static String cell(String text) {
    return Phrasing.printable(text)
        .replace('\n', ' ')
        .replaceAll("[\\\\`*_\\[\\]<>|&~!]", "\\\\$0");
  }

  private static String summary(List<Audit.Finding> findings) {
    return "dtac audit finished with " + Phrasing.count(findings.size(), "finding") + "\n";
  }
}
