package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.NextAdvice;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.service.GoalOffer;
import dtac.service.Project;
import dtac.service.refute.CounterexampleSearch;
import dtac.service.report.Finding;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import dtac.service.versions.CalledDefinitions;
import java.util.List;
import java.util.Map;

/** The tools that say what is open, and why. */
final class CheckTools {
  private static final int MOST_BRIEF_GOALS = 20;
  private static final int MOST_FULL_GOALS = 3;
  private static final int MOST_REFUTED_GOALS = 10;

  static final AgentTool VERIFY =
      new AgentTool(
          "verify",
          "Verify a Dafny program, and list its open goals by number. Start here. After the first call, only what has changed is checked again, so call it after each edit of your own.",
          List.of(ToolParameter.PATH, ToolParameter.VERSION),
          CheckTools::verify);

  static final AgentTool GOALS =
      new AgentTool(
          "goals",
          "The proof state of up to three open goals: what is to prove, the variables and facts there, the paths on which it fails, the functions that it calls, a counterexample if a short search finds one, and steps that apply. Those under closingSteps are known to close the goal.",
          List.of(
              ToolParameter.PATH, ToolParameter.VERSION, ToolParameter.MEMBER, ToolParameter.GOAL),
          CheckTools::goals);

  static final AgentTool REFUTE =
      new AgentTool(
          "refute",
          "Search for inputs on which open goals fail, by running the code and its ghost code. A confirmed counterexample means that the code or claim is wrong, so stop trying to prove it. It works on a lemma that you have just stated, too.",
          List.of(
              ToolParameter.PATH, ToolParameter.VERSION, ToolParameter.MEMBER, ToolParameter.GOAL),
          CheckTools::refute);

  private CheckTools() {}

  private static ToolReply verify(ToolCall call) {
    Project project;
    try {
      project = call.project();
    } catch (Rejection e) {
      if (e.report().outcome() == Report.Outcome.UNREADABLE) {
        throw e;
      }
      return GoalReplies.messages(
              new ToolReply().put("verdict", e.report().outcome().verdict()),
              "errors",
              e.report().errors())
          .next(NextAdvice.INVALID);
    }
    Report report =
        call.host()
            .service()
            .verify(project.name(), project.plan(), project.workspace(), call.control())
            .report();
    Verification verification = project.verify(call.control());
    ToolReply reply = GoalReplies.verdict(new ToolReply(), verification, MOST_BRIEF_GOALS);
    if (verification.isVerified() && !report.isGood()) {
      GoalReplies.messages(
              reply.put("verdict", report.outcome().verdict()), "errors", report.errors())
          .next(NextAdvice.INVALID);
    }
    return GoalReplies.messages(
            reply,
            "warnings",
            report.warnings().stream()
                .filter(
                    warning ->
                        warning.span() == null
                            || project
                                .workspace()
                                .editable()
                                .contains(warning.span().source().name()))
                .toList())
        .next(NextAdvice.after(verification));
  }

  private static ToolReply goals(ToolCall call) {
    Project project = call.project();
    List<Integer> chosen = call.goals(project);
    List<Integer> shown = chosen.stream().limit(MOST_FULL_GOALS).toList();
    Verification verification = project.verify(call.control());
    List<Goal> all = verification.goals();
    List<GoalOffer> offers = project.goals(shown, call.control());
    Map<Goal, Finding> wrong =
        CounterexampleSearch.confirmed(
            project.workspace(),
            withSiblings(all, shown),
            CounterexampleSearch.Depth.QUICK,
            call.control());
    return GoalReplies.verdict(new ToolReply(), verification)
        .putSome(
            "goals",
            chosen,
            MOST_FULL_GOALS,
            n ->
                GoalReplies.withFinding(
                    GoalReplies.full(
                        all,
                        n,
                        offers.get(shown.indexOf(n)),
                        CalledDefinitions.of(project.workspace(), all.get(n - 1))),
                    wrong.get(all.get(n - 1)),
                    all.get(n - 1)))
        .next(
            chosen.isEmpty()
                ? NextAdvice.after(verification)
                : offers.stream().anyMatch(offer -> !offer.closing().isEmpty())
                    ? "Give a closing step to apply."
                    : offers.stream().anyMatch(offer -> wrong.containsKey(offer.goal()))
                        ? NextAdvice.WRONG
                        : "Call find_lemmas for a goal, and give several ideas at once to try_steps.");
  }

  private static ToolReply refute(ToolCall call) {
    Project project = call.project();
    List<Integer> chosen = call.goals(project);
    List<Goal> all = project.verify(call.control()).goals();
    List<Integer> shown = chosen.stream().limit(MOST_REFUTED_GOALS).toList();
    Map<Goal, Finding> findings = project.refute(withSiblings(all, shown), call.control());
    long refuted =
        shown.stream()
            .filter(n -> findings.get(all.get(n - 1)) instanceof Finding.Confirmed)
            .count();
    return new ToolReply()
        .put("open", all.size())
        .put("refuted", refuted)
        .putSome(
            "goals",
            chosen,
            MOST_REFUTED_GOALS,
            n ->
                GoalReplies.withFinding(
                    GoalReplies.brief(all, n), findings.get(all.get(n - 1)), all.get(n - 1)))
        .next(
            refuted > 0
                ? NextAdvice.WRONG
                : chosen.isEmpty()
                    ? null
                    : "No run failed, so the proof may only lack a hint. Call prove, or goals.");
  }

  private static List<Goal> withSiblings(List<Goal> all, List<Integer> numbers) {
    return CounterexampleSearch.withSiblings(
        numbers.stream().map(n -> all.get(n - 1)).toList(), all);
  }
}
