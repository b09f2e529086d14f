package dtac.cli.print;

import dtac.cli.print.Console.Style;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.service.GoalOffer;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The text form of reports, which is Dafny's, and of goals. Each result ends its last line. */
public record TextReport(Console console) {
  /** How much of a long line a snippet shows on either side of its position. */
  private static final int REACH = 120;

  String whole(Report report) {
    String messages = messages(report);
    if (report.summary().isEmpty()) {
      return messages;
    }
    Style style = report.isGood() ? Style.GREEN : Style.RED;
    String gap = messages.endsWith("\n\n") ? "" : "\n";
    return messages + gap + console.styled(style, report.summary()) + "\n";
  }

  /** The warnings, then the errors. */
  public String messages(Report report) {
    StringBuilder text = new StringBuilder();
    for (Message warning : report.warnings()) {
      text.append(message(warning, Style.YELLOW, "Warning"));
    }
    for (Message error : report.errors()) {
      text.append(message(error, Style.RED, "Error"));
    }
    return text.toString();
  }

  /** The goals, numbered, each with its member, kind and property. */
  public String goals(List<Goal> goals) {
    return goals(goals, Collections.nCopies(goals.size(), List.of()), Map.of());
  }

  /** The same, with the steps that apply to each, and what runs have shown of some. */
  public String goals(List<Goal> goals, List<List<String>> steps, Map<Goal, Finding> findings) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < goals.size(); i++) {
      text.append(goal(i + 1, goals.get(i), steps.get(i), findings.get(goals.get(i))));
    }
    Style style = goals.isEmpty() ? Style.GREEN : Style.RED;
    return text + console.styled(style, Phrasing.count(goals.size(), "open goal")) + "\n";
  }

  public String goal(int number, Goal goal, List<String> steps, @Nullable Finding finding) {
    Message message = Message.of(goal);
    String label = "Goal " + number + " [" + message.kind() + " in " + goal.member() + "]";
    StringBuilder text = new StringBuilder(line(goal.span(), Style.RED, label, message.text()));
    String property = goal.property();
    if (property != null) {
      text.append("  to prove: ").append(console.styled(Style.BOLD, Phrasing.printable(property)));
      text.append('\n');
    }
    steps.forEach(step -> text.append("  step: ").append(step).append('\n'));
    return text + snippet(goal.span(), Style.RED) + finding(finding, goal.span());
  }

  public String message(Message message, Style style, String label) {
    StringBuilder text = new StringBuilder(line(message.span(), style, label, message.text()));
    if (message.kind().startsWith("invariant-")) {
      text.append(" Related message: loop invariant violation\n");
    }
    text.append(snippet(message.span(), style));
    for (Obligation.Related related : message.related()) {
      text.append(line(related.span(), Style.BLUE, "Related location", related.message()));
      text.append(snippet(related.span(), Style.BLUE));
    }
    return text + finding(message.finding(), message.span());
  }

  private String finding(@Nullable Finding finding, @Nullable Span home) {
    if (finding == null) {
      return "";
    }
    StringBuilder text = new StringBuilder();
    Style style = finding instanceof Finding.Confirmed ? Style.RED : Style.YELLOW;
    for (String line : FindingText.lines(finding, home)) {
      String safe = Phrasing.printable(line);
      String shown = text.isEmpty() ? console.styled(style, safe) : safe;
      text.append("  ").append(shown).append('\n');
    }
    return text + (console.snippets() ? "\n" : "");
  }

  private String line(@Nullable Span span, Style style, String label, String text) {
    String place =
        span == null ? "" : console.styled(Style.BOLD, Phrasing.printable(span + ":")) + " ";
    return place + console.styled(style, label + ":") + " " + Phrasing.printable(text) + "\n";
  }

  /** The line of the span's centre, with what it has of the span underlined. */
  private String snippet(@Nullable Span span, Style style) {
    if (span == null || !console.snippets() || span.source().text().isEmpty()) {
      return "";
    }
    String text = span.source().text();
    int from = Math.max(span.source().lineStart(span.line()), span.centre() - REACH);
    int to = Math.min(lineEnd(span.source(), span.line()), span.centre() + REACH);
    boolean beginsHere = span.start() >= from && span.start() <= span.centre();
    int first = Math.min(to, beginsHere ? span.start() : span.centre());
    StringBuilder indent = new StringBuilder();
    text.substring(from, first).codePoints().forEach(c -> indent.append(c == '\t' ? '\t' : ' '));
    int width = text.codePointCount(first, Math.max(first, Math.min(to, span.end())));
    String number = Integer.toString(span.line());
    String margin = console.styled(Style.BLUE, " ".repeat(number.length()) + " |");
    return String.join(
        "\n",
        margin,
        console.styled(Style.BLUE, number + " |")
            + " "
            + Phrasing.printable(text.substring(from, to)),
        margin + " " + indent + console.styled(style, "^".repeat(Math.max(1, width))),
        "\n");
  }

  private static int lineEnd(Source source, int line) {
    String text = source.text();
    int end = source.lineStart(line);
    while (end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r') {
      end++;
    }
    return end;
  }

  /** Empty if steps were tried on every goal. */
  public static String noteOn(List<GoalOffer> offers) {
    int tried = (int) offers.stream().filter(GoalOffer::tried).count();
    return tried == offers.size()
        ? ""
        : "note: in a project of this size, steps are offered for "
            + Phrasing.count(tried, "goal")
            + "; --filter-symbol chooses others";
  }
}
