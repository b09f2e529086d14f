package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.NextAdvice;
import dtac.cli.mcp.reply.ToolReply;
import dtac.cli.print.RemovalReport;
import dtac.front.typed.Id;
import dtac.mapping.Goal;
import dtac.mapping.Workspace;
import dtac.service.Conclusion;
import dtac.service.Minimization;
import dtac.service.Project;
import dtac.service.report.Ending;
import dtac.service.report.Finding;
import dtac.service.report.Message;
import dtac.tactics.search.Strategy;
import java.util.List;
import java.util.stream.IntStream;

/** The tools that search, for a proof or for a shorter one. */
final class SearchTools {
  /** Within the minute after which many clients give up on a call. */
  private static final int USUAL_SECONDS = 20;

  private static final int MOST_LISTED = 5;

  static final AgentTool PROVE =
      new AgentTool(
          "prove",
          "Search for the invariants, lemma calls, inductions and assertions that the open goals lack, and check the result from scratch. Try it before writing a proof yourself, and again after stating a key lemma or invariant. What it finds is kept even if goals are left.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.MEMBER,
              ToolParameter.seconds(
                  "How long to search, before the last check (default: " + USUAL_SECONDS + ")."),
              ToolParameter.WRITE),
          SearchTools::prove);

  static final AgentTool MINIMIZE =
      new AgentTool(
          "minimize",
          "Remove the assertions, invariants, measures, lemma calls and proof blocks that verified members do not need, and check the result from scratch. Name the member that you have proved; without one it also strips the proofs that others have written.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.MEMBER,
              ToolParameter.seconds(
                  "Stop after this long, with what is removed so far (default: "
                      + USUAL_SECONDS
                      + ")."),
              ToolParameter.WRITE),
          SearchTools::minimize);

  private SearchTools() {}

  private static ToolReply prove(ToolCall call) {
    Project project = call.project();
    Workspace before = project.workspace();
    // On the search's own short clock, a slow member that verifies would count as open.
    project.verify(call.control());
    String strategy = Strategy.DEFAULT;
    if (call.member(project) != null) {
      List<Integer> goals = call.goals(project);
      if (goals.isEmpty()) {
        return ChangeReplies.finish(
            call, project, before, new ToolReply().put("note", "that member has no open goal"));
      }
      strategy = "infer-proof[goal(" + goals.get(0) + ")]";
    }
    Conclusion conclusion =
        project.prove(strategy, call.seconds(USUAL_SECONDS), call.output(project), call.control());
    ToolReply reply = ChangeReplies.of(call, project, before, conclusion, new ToolReply());
    List<Goal> all = conclusion.verification().goals();
    Id member = call.member(project);
    List<Integer> left =
        IntStream.rangeClosed(1, all.size())
            .filter(n -> member == null || all.get(n - 1).member().equals(member))
            .boxed()
            .toList();
    if (left.isEmpty()) {
      return reply;
    }
    List<Message> errors = conclusion.report().errors();
    return reply
        .without("goalsLeftOut")
        .putSome(
            "goals",
            left,
            MOST_LISTED,
            n -> withEnding(GoalReplies.brief(all, n), all.get(n - 1), errors))
        .next(
            errors.stream().anyMatch(error -> error.finding() instanceof Finding.Confirmed)
                ? NextAdvice.WRONG
                : "The search needs an idea of yours. Call goals and show; add an invariant or a {:private} lemma with an empty body by apply, and call prove on that version.");
  }

  private static ToolReply withEnding(ToolReply reply, Goal goal, List<Message> errors) {
    for (Message error : errors) {
      Ending ending = error.ending();
      if (ending != null
          && goal.span().equals(error.span())
          && goal.obligation().related().equals(error.related())) {
        return GoalReplies.withFinding(
            reply.put("search", ending.cause().id()).put("notEnoughAlone", ending.tried()),
            error.finding(),
            goal);
      }
    }
    return reply;
  }

  private static ToolReply minimize(ToolCall call) {
    Project project = call.project();
    Workspace before = project.workspace();
    Id member = call.member(project);
    Minimization result =
        project.minimize(
            before.members().stream().filter(id -> member == null || id.equals(member)).toList(),
            call.seconds(USUAL_SECONDS),
            call.output(project),
            call.control());
    return ChangeReplies.of(
        call,
        project,
        before,
        result.conclusion(),
        new ToolReply().put("summary", RemovalReport.summary(result.hints())));
  }
}
