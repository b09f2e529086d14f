package dtac.cli.mcp.reply;

import dtac.cli.print.FindingText;
import dtac.cli.print.StateText;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.mapping.claim.Conjunct;
import dtac.service.GoalOffer;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Goals, errors and counterexamples. */
public final class GoalReplies {
  private static final int MOST_ERRORS = 10;
  private static final int MOST_STEPS = 6;

  private GoalReplies() {}

  /** A goal by its number from 1, without its state. */
  public static ToolReply brief(List<Goal> all, int number) {
    Goal goal = all.get(number - 1);
    Conjunct part = goal.conjunct();
    return new ToolReply()
        .put("goal", number)
        .put("member", goal.member().toString())
        .at(goal.span())
        .put("kind", goal.kind().id())
        .put(
            goal.property() == null ? "message" : "toProve",
            Objects.requireNonNullElse(goal.property(), goal.message()))
        .put("failingPart", part == null ? null : goal.writer().print(part.formula()))
        .put("timedOut", goal.timedOut() ? true : null);
  }

  /** With its state, and the steps for it. */
  public static ToolReply full(
      List<Goal> all, int number, GoalOffer offer, List<String> definitions) {
    StateText state = new StateText(offer.goal());
    return brief(all, number)
        .put("state", state.context())
        .put("paths", state.paths(offer.failingPaths()))
        .put("definitions", definitions)
        .put("closingSteps", offer.closing())
        .put(
            "otherSteps",
            offer.steps().stream()
                .filter(step -> !offer.closing().contains(step))
                .limit(MOST_STEPS)
                .toList());
  }

  /** The verdict, with the first goals and all that keeps dtac from judging. */
  public static ToolReply verdict(ToolReply reply, Verification verification, int mostGoals) {
    List<Goal> goals = verification.goals();
    return verdict(reply, verification)
        .putSome(
            "goals",
            IntStream.rangeClosed(1, goals.size()).boxed().toList(),
            mostGoals,
            number -> brief(goals, number));
  }

  /** The same, with only the number of the goals. */
  public static ToolReply verdict(ToolReply reply, Verification verification) {
    return reply
        .put(
            "verdict",
            verification.isVerified()
                ? "verified"
                : verification.unsupported().isEmpty() ? "failed" : "unsupported")
        .putSome(
            "errors", verification.unsupported(), MOST_ERRORS, each -> message(Message.of(each)))
        .put("open", verification.goals().size());
  }

  public static ToolReply messages(ToolReply reply, String name, List<Message> messages) {
    return reply.putSome(name, messages, MOST_ERRORS, GoalReplies::message);
  }

  /** With the line of its place, which for a refused edit is in no file. */
  private static ToolReply message(Message message) {
    Span span = message.span();
    return new ToolReply()
        .at(span)
        .put("kind", message.kind())
        .put("message", message.text())
        .put("code", span == null ? null : lineOf(span));
  }

  private static String lineOf(Span span) {
    Source source = span.source();
    int from = Math.max(source.lineStart(span.line()), span.centre() - 100);
    return source
        .substring(from, Math.min(source.length(), span.centre() + 100))
        .lines()
        .findFirst()
        .orElse("")
        .strip();
  }

  public static ToolReply withFinding(ToolReply reply, @Nullable Finding finding, Goal goal) {
    if (finding == null) {
      return reply;
    }
    ToolReply found = new ToolReply().put("confirmed", finding instanceof Finding.Confirmed);
    if (finding instanceof Finding.Confirmed confirmed) {
      found.put("inputs", confirmed.counterexample().inputs());
    }
    return reply.put(
        "counterexample",
        found.put(
            "report",
            FindingText.lines(finding, goal.span()).stream()
                .map(line -> line.strip().replaceAll("^(\\w+:) +", "$1 "))
                .filter(line -> !line.startsWith("inputs:"))
                .toList()));
  }
}
