package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.Verification;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.options.InputException;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.versions.GoalBalance;
import dtac.service.versions.SideBySide;
import dtac.service.versions.TextChange;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Tries steps and edits side by side, and keeps none. */
final class TryStepsTool {
  private static final int USUAL_SECONDS = 10;
  private static final int MOST_NEW_GOALS = 3;

  static final AgentTool TOOL =
      new AgentTool(
          "try_steps",
          "Try several ideas side by side on one version, each by itself, in milliseconds each. None is kept: give the best to apply. Each result is verified, closes (goals are gone, and none is new), replaces (some are gone, and others are new), adds (only new goals), no-effect, or refused.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.steps(
                  "Each is Dafny statements, such as 'assert s[..n+1] == s[..n] + [s[n]]; Lemma(s, n);', which go where the first goal is due, or a tactic, such as 'induct(xs)', 'use(Lemma)' or 'invariant-I(0 <= i <= n)'. Append [goal(2)] or [line(14)] to choose the place."),
              ToolParameter.edits("Changes to the text, each tried by itself."),
              ToolParameter.seconds(
                  "How long a step that searches may take (default: " + USUAL_SECONDS + ").")),
          TryStepsTool::run);

  private final ToolCall call;
  private final Verification before;
  private final AtomicInteger gains = new AtomicInteger();

  private TryStepsTool(ToolCall call, Verification before) {
    this.call = call;
    this.before = before;
  }

  private static ToolReply run(ToolCall call) {
    if (call.steps().isEmpty() && call.edits().isEmpty()) {
      throw new InputException("give 'steps' or 'edits' to try");
    }
    Project project = call.project();
    return new TryStepsTool(call, project.verify(call.control())).tryAll(project);
  }

  private ToolReply tryAll(Project project) {
    List<Function<Project, ToolReply>> trials = new ArrayList<>();
    for (String step : call.steps()) {
      trials.add(
          fork -> attempt(new ToolReply().put("step", step), reply -> step(fork, step, reply)));
    }
    List<TextChange> edits = call.edits();
    for (int i = 0; i < edits.size(); i++) {
      TextChange edit = edits.get(i);
      ToolReply labelled = new ToolReply().put("edit", i + 1);
      trials.add(fork -> attempt(labelled, reply -> edit(fork, edit, reply)));
    }
    return new ToolReply()
        .put("open", before.goals().size())
        .put("results", SideBySide.run(project, trials, call.control()))
        .next(
            gains.get() > 0
                ? "Give the best one to apply."
                : "Nothing closed a goal. Call goals for what is known there, find_lemmas for lemmas that fit, or tactics for more steps.");
  }

  private static ToolReply attempt(ToolReply reply, UnaryOperator<ToolReply> trial) {
    try {
      return trial.apply(reply);
    } catch (Rejection e) {
      return GoalReplies.messages(reply.put("outcome", "refused"), "errors", e.report().errors());
    } catch (InputException e) {
      return refused(reply, String.valueOf(e.getMessage()));
    }
  }

  private static ToolReply refused(ToolReply reply, String reason) {
    return reply.put("outcome", "refused").put("reason", reason);
  }

  private ToolReply step(Project fork, String step, ToolReply reply) {
    StepOutcome outcome =
        fork.apply(StatementSteps.asStep(step), call.seconds(USUAL_SECONDS), call.control());
    return outcome instanceof StepOutcome.Applied applied
        ? effect(reply, applied.verification()).put("said", applied.said())
        : refused(reply, ((StepOutcome.Refused) outcome).reason());
  }

  private ToolReply edit(Project fork, TextChange edit, ToolReply reply) {
    List<Message> refusals =
        fork.propose(TextChange.edits(fork.workspace(), List.of(edit)), call.control());
    return refusals.isEmpty()
        ? effect(reply, fork.verify(call.control()))
        : refused(reply, refusals.get(0).headline());
  }

  private ToolReply effect(ToolReply reply, Verification after) {
    if (after.unsupported().size() > before.unsupported().size()) {
      return refused(
          reply,
          "dtac cannot judge the result: " + Message.of(after.unsupported().get(0)).headline());
    }
    GoalBalance balance = GoalBalance.between(before, after);
    boolean opens = !balance.opened().isEmpty();
    gains.addAndGet(balance.closed());
    return reply
        .put(
            "outcome",
            after.isVerified()
                ? "verified"
                : balance.closed() > 0
                    ? (opens ? "replaces" : "closes")
                    : opens ? "adds" : "no-effect")
        .put("open", after.goals().size())
        .putSome(
            "newGoals",
            balance.opened(),
            MOST_NEW_GOALS,
            number ->
                GoalReplies.brief(after.goals(), number)
                    .without("file")
                    .without("column")
                    .without("goal"));
  }
}
