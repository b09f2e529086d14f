package dtac.cli.print;

import dtac.cli.print.Console.Style;
import dtac.front.obligation.Obligation;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.service.GoalOffer;
import dtac.service.report.Ending;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The text form of reports, which is Dafny's, and of goals. Each result ends its last line. */
public record TextReport(Console console) {
  /** How much of a long line a snippet shows on either side of its position. */
  private static final int REACH = 120;

  /** How many goals show their state after a step, which must stay quick with many goals. */
  private static final int GOALS_WITH_STATE = 3;

  private static final int MOST_STEPS = 8;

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

  /**
   * The goals, numbered, each with its member, kind and property, and the first few with their
   * state.
   */
  public String goals(List<Goal> goals) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < goals.size(); i++) {
      text.append(goal(i + 1, goals.get(i), i < GOALS_WITH_STATE, List.of(), null));
    }
    return text + total(goals.size());
  }

  /**
   * The same, each with its state, its failing paths, its steps, and what runs have shown of it.
   */
  public String offers(List<GoalOffer> offers, Map<Goal, Finding> findings) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < offers.size(); i++) {
      GoalOffer offer = offers.get(i);
      List<String> rows = new ArrayList<>(new StateText(offer.goal()).paths(offer.failingPaths()));
      offer.steps().stream()
          .limit(MOST_STEPS)
          .forEach(
              step ->
                  rows.add(
                      "step: "
                          + step
                          + (offer.closing().contains(step) ? "  // closes the goal" : "")));
      if (offer.steps().size() > MOST_STEPS) {
        rows.add(StateText.leftOut(offer.steps().size() - MOST_STEPS, "step"));
      }
      text.append(goal(i + 1, offer.goal(), true, rows, findings.get(offer.goal())));
    }
    return text + total(offers.size());
  }

  /** One goal without its state, and what runs have shown of it. */
  public String goal(int number, Goal goal, Finding finding) {
    return goal(number, goal, false, List.of(), finding);
  }

  private String goal(
      int number, Goal goal, boolean withState, List<String> further, @Nullable Finding finding) {
    Message message = Message.of(goal);
    String label = "Goal " + number + " [" + message.kind() + " in " + goal.member() + "]";
    StateText state = new StateText(goal);
    String property = goal.property();
    return line(goal.span(), Style.RED, label, message.text())
        + rows(withState ? state.context() : List.of())
        + (property == null
            ? ""
            : "  to prove: " + console.styled(Style.BOLD, Phrasing.printable(property)) + "\n")
        + rows(state.conjunct())
        + rows(further)
        + snippet(goal.span(), Style.RED)
        + finding(finding, goal.span());
  }

  private static String rows(List<String> rows) {
    return rows.stream()
        .map(row -> "  " + Phrasing.printable(row) + "\n")
        .collect(Collectors.joining());
  }

  private String total(int goals) {
    return console.styled(goals == 0 ? Style.GREEN : Style.RED, Phrasing.count(goals, "open goal"))
        + "\n";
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
    return text + finding(message.finding(), message.span()) + ending(message.ending());
  }

  /** A goal that is refuted has its counterexample to say so. */
  private String ending(@Nullable Ending ending) {
    if (ending == null || ending.cause() == Ending.Cause.REFUTED) {
      return "";
    }
    String cause =
        ending.cause() == Ending.Cause.OUT_OF_TIME
            ? "The search ran out of time."
            : "The search ran out of ideas.";
    return "  "
        + console.styled(Style.YELLOW, cause)
        + "\n"
        + rows(ending.tried().stream().map(each -> "tried: " + each).toList())
        + (console.snippets() ? "\n" : "");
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
