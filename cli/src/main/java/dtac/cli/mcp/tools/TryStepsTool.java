package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.ToolReply;
import dtac.service.Project;
import dtac.service.options.InputException;
import dtac.service.versions.TextChange;
import java.util.List;

/** Tries steps and edits side by side, and keeps none. */
final class TryStepsTool {
  private static final int USUAL_SECONDS = 10;

  static final AgentTool TOOL =
      new AgentTool(
          "try_steps",
          "Try several ideas side by side on one version, each by itself, in milliseconds each. None is kept: give the best to apply. Each result is verified, closes (goals are gone, and none is new), replaces (some are gone, and others are new), adds (only new goals), no-effect, out-of-time or refused.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.steps(
                  "Each is Dafny statements, such as 'assert s[..n+1] == s[..n] + [s[n]]; Lemma(s, n);', which go where the first goal is due, or a tactic, such as 'induct(xs)', 'use(Lemma)' or 'invariant-I(0 <= i <= n)'. Append [goal(2)] or [line(14)] to choose the place. Statements keep their line breaks."),
              ToolParameter.edits("Changes to the text, each tried by itself."),
              ToolParameter.seconds("How long each may take (default: " + USUAL_SECONDS + ").")),
          TryStepsTool::run);

  private TryStepsTool() {}

  private static ToolReply run(ToolCall call) {
    if (call.steps().isEmpty() && call.edits().isEmpty()) {
      throw new InputException("give 'steps' or 'edits' to try");
    }
    Project project = call.project();
    Tryouts tryouts = new Tryouts(project, call.seconds(USUAL_SECONDS), call.control());
    call.steps().forEach(step -> tryouts.addStep(step, new ToolReply().put("step", step)));
    List<TextChange> edits = call.edits();
    for (int i = 0; i < edits.size(); i++) {
      tryouts.addEdit(edits.get(i), new ToolReply().put("edit", i + 1));
    }
    List<Tryouts.Result> results = tryouts.run();
    return new ToolReply()
        .put("open", project.verify(call.control()).goals().size())
        .put("results", results.stream().map(Tryouts.Result::reply).toList())
        .next(
            results.stream().anyMatch(result -> result.outcome().isGain())
                ? "Give the best one to apply."
                : "Nothing closed a goal. After a split, apply it and call goals to see which case fails; find_lemmas lists lemmas that fit.");
  }
}
