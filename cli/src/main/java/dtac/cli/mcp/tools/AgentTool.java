package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.NextAdvice;
import dtac.cli.mcp.reply.ToolReply;
import dtac.front.load.Fence;
import dtac.service.options.InputException;
import dtac.service.report.Faults;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/**
 * A tool of the server.
 *
 * @param description all that a model knows of it
 */
public record AgentTool(
    String name,
    String description,
    List<ToolParameter> parameters,
    Function<ToolCall, ToolReply> work) {
  public static List<AgentTool> all() {
    return List.of(
        CheckTools.VERIFY,
        CheckTools.GOALS,
        CheckTools.REFUTE,
        TryStepsTool.TOOL,
        EditTools.APPLY,
        EditTools.CHECK_EDIT,
        SearchTools.PROVE,
        SearchTools.MINIMIZE,
        FindLemmasTool.TOOL,
        SurveyTools.PROFILE,
        SurveyTools.AUDIT,
        ReadingTools.SHOW,
        ReadingTools.TACTICS);
  }

  public boolean mayWrite() {
    return parameters.contains(ToolParameter.WRITE);
  }

  /** Any failure but a cancellation becomes a reply. */
  public ToolReply answer(ToolCall call) {
    try {
      return call.control().run(() -> work.apply(call));
    } catch (CancellationException e) {
      throw e;
    } catch (Rejection e) {
      return GoalReplies.messages(
              ToolReply.failure(String.valueOf(e.getMessage())), "errors", e.report().errors())
          .next(
              e.report().outcome() == Report.Outcome.UNREADABLE
                  ? "Check the path, which is absolute or relative to the first root."
                  : NextAdvice.INVALID);
    } catch (InputException e) {
      String error = String.valueOf(e.getMessage());
      return ToolReply.failure(error)
          .next(
              error.contains(Fence.REASON)
                  ? "Use a path under the server's roots, or ask the user to add its folder to them."
                  : "Nothing has changed. Mend that, and call again.");
    } catch (RuntimeException | Error e) {
      return ToolReply.failure(Faults.describe(e))
          .next(
              "Nothing has changed. Try a smaller part of the program, or another form of the proof.");
    }
  }
}
