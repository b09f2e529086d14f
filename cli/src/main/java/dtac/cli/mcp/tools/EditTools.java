package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolHost;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.NextAdvice;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.TextEdit;
import dtac.mapping.Workspace;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.options.InputException;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import dtac.service.versions.TextChange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** The tools that make a version from steps or from text. */
final class EditTools {
  private static final int STEP_SECONDS = 20;

  static final AgentTool APPLY =
      new AgentTool(
          "apply",
          "Make the edits, then apply the steps in order, and verify: all of it or nothing. The guard refuses a change to compiled code or a public claim, and anything newly assumed. With only a version and write: true, it saves that version.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.edits("Changes to the text, made together."),
              ToolParameter.steps("Tactic steps, as for try_steps."),
              ToolParameter.WRITE),
          EditTools::apply);

  static final AgentTool CHECK_EDIT =
      new AgentTool(
          "check_edit",
          "Say whether a new text keeps the program and its claims (the same compiled code, no weaker public contract, no new assume or axiom), and whether it verifies. It is judged against the files on disk, and nothing is written. Give 'text' or 'edits'.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.text("text", "The whole new text of the file."),
              ToolParameter.text(
                  "file", "The file that 'text' is for, if the program has several."),
              ToolParameter.edits("Changes to the text, made together.")),
          EditTools::checkEdit);

  private EditTools() {}

  private static ToolReply apply(ToolCall call) {
    Project project = call.project();
    if (call.edits().isEmpty() && call.steps().isEmpty() && call.text("version") == null) {
      throw new InputException("give 'edits', 'steps', or a 'version' to write");
    }
    ToolReply reply = new ToolReply();
    if (!call.edits().isEmpty()) {
      List<TextEdit> edits = TextChange.edits(project.workspace(), call.edits());
      List<Message> refusals = project.propose(edits, call.control());
      if (!refusals.isEmpty() && call.host().writing() != ToolHost.Writing.ANYTHING) {
        return GoalReplies.messages(
                ToolReply.failure("the guard refuses the edit, and nothing has changed"),
                "refusals",
                refusals)
            .next(NextAdvice.refused(refusals));
      } else if (!refusals.isEmpty()) {
        project.edit(edits, call.control());
        GoalReplies.messages(reply.put("keeps", false), "refusals", refusals);
      }
    }
    // The caller knows its own edits, so the diff is that of the steps.
    Workspace before = project.workspace();
    List<String> said = new ArrayList<>();
    for (int i = 0; i < call.steps().size(); i++) {
      StepOutcome outcome =
          project.apply(
              StatementSteps.asStep(call.steps().get(i)),
              Duration.ofSeconds(STEP_SECONDS),
              call.control());
      if (outcome instanceof StepOutcome.Refused refused) {
        return ToolReply.failure(
                "step " + (i + 1) + " does not apply, and nothing has changed: " + refused.reason())
            .next(NextAdvice.STEP);
      }
      said.addAll(((StepOutcome.Applied) outcome).said());
    }
    return ChangeReplies.finish(call, project, before, reply.put("said", said));
  }

  private static ToolReply checkEdit(ToolCall call) {
    String text = call.text("text");
    if ((text == null) == call.edits().isEmpty()) {
      throw new InputException("give either 'text' or 'edits'");
    }
    Project project = call.project();
    List<TextEdit> edits =
        TextChange.edits(
            project.workspace(),
            text == null
                ? call.edits()
                : List.of(new TextChange(call.text("file"), null, null, text)));
    List<Message> refusals;
    try {
      refusals = project.propose(edits, call.control());
    } catch (Rejection e) {
      return GoalReplies.messages(
              new ToolReply()
                  .put("keeps", false)
                  .put("verifies", false)
                  .put("verdict", e.report().outcome().verdict()),
              "errors",
              e.report().errors())
          .next(NextAdvice.INVALID);
    }
    ToolReply reply =
        GoalReplies.messages(
            new ToolReply().put("keeps", refusals.isEmpty()), "refusals", refusals);
    return refusals.isEmpty()
        ? ChangeReplies.of(
            call,
            project,
            project.workspace(),
            null,
            reply.put("verifies", project.verify(call.control()).isVerified()))
        : reply
            .put("verifies", project.edit(edits, call.control()).isVerified())
            .next(NextAdvice.refused(refusals));
  }
}
