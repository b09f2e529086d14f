package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.NextAdvice;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.service.Conclusion;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.files.Diff;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** What the tools that change a version say of the result. */
final class ChangeReplies {
  private static final int MOST_GOALS = 5;
  private static final int LONGEST_DIFF = 6_000;

  private ChangeReplies() {}

  /** Writes the current version if the call asks for that, and tells of it. */
  static ToolReply finish(ToolCall call, Project project, Workspace before, ToolReply reply) {
    Output output = call.output(project);
    return of(
        call,
        project,
        before,
        output.destination() == null ? null : project.write(output, call.control()),
        reply);
  }

  /**
   * @param conclusion null if nothing was written or checked from scratch
   */
  static ToolReply of(
      ToolCall call,
      Project project,
      Workspace before,
      @Nullable Conclusion conclusion,
      ToolReply reply) {
    Verification verification =
        conclusion == null ? project.verify(call.control()) : conclusion.verification();
    GoalReplies.verdict(reply, verification, MOST_GOALS);
    String diff = Diff.between(before, project.workspace());
    reply.put(
        "diff",
        diff.length() <= LONGEST_DIFF
            ? diff
            : diff.substring(0, diff.lastIndexOf('\n', LONGEST_DIFF) + 1)
                + "(cut; call show for the text)");
    if (conclusion != null) {
      reply.put("written", conclusion.written().stream().map(Path::toString).toList());
      if (verification.isVerified() && !conclusion.report().isGood()) {
        return GoalReplies.messages(
                reply.put("verdict", conclusion.report().outcome().verdict()),
                "errors",
                conclusion.report().errors())
            .next("Call verify on the files as they are now.");
      }
    }
    if (project.isSaved()) {
      return reply.next(NextAdvice.after(verification));
    }
    return reply
        .put("version", call.keep(project))
        .next(
            verification.isVerified()
                ? "Nothing is written yet. To save it, call apply with this version and write: true."
                : "Pass this version to the next call. " + NextAdvice.after(verification));
  }
}
