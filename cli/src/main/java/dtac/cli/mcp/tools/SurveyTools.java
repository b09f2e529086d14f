package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.GoalReplies;
import dtac.cli.mcp.reply.ToolReply;
import dtac.mapping.Audit;
import dtac.mapping.cost.MemberProfile;
import dtac.mapping.cost.QuantifierSite;
import dtac.service.cost.ProgramProfile;
import java.util.List;
import java.util.Objects;

/** The tools that say what a verdict costs, and what it rests on. */
final class SurveyTools {
  private static final int USUAL_TOP = 3;
  private static final int MOST_ASSUMPTIONS = 40;

  static final AgentTool PROFILE =
      new AgentTool(
          "profile",
          "Verify from scratch, and name the costliest members, with their costliest checks, their most instantiated quantifiers and any matching loop. Use it when a goal times out or a proof is slow.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.number(
                  "top",
                  "How many members, and entries for each (default: " + USUAL_TOP + ").",
                  20)),
          SurveyTools::profile);

  static final AgentTool AUDIT =
      new AgentTool(
          "audit",
          "List all that a verdict takes on trust: assume statements, axioms, members without bodies, code that is not verified, and, by name alone, the files that are only used.",
          List.of(ToolParameter.PATH, ToolParameter.VERSION),
          SurveyTools::audit);

  private SurveyTools() {}

  private static ToolReply profile(ToolCall call) {
    ProgramProfile profile =
        ProgramProfile.of(
            call.project().workspace(), call.number("top", USUAL_TOP), call.control());
    return GoalReplies.verdict(new ToolReply(), profile.verification())
        .put("resources", profile.resources())
        .put("members", profile.costliest().stream().map(SurveyTools::member).toList())
        .next(
            profile.costliest().stream().anyMatch(member -> !member.loops().isEmpty())
                ? "Break a matching loop with another {:trigger}, or hide its quantifier in an opaque predicate."
                : profile.verification().isVerified()
                    ? null
                    : "Move the costliest check into a lemma with only the facts that it needs; the step extract-lemma does that.");
  }

  private static ToolReply member(MemberProfile member) {
    return new ToolReply()
        .put("member", member.member().toString())
        .at(member.span())
        .put("proved", member.run().proved())
        .put("resources", member.run().resources())
        .put(
            "checks",
            member.checks().stream()
                .map(
                    cost ->
                        new ToolReply()
                            .put("line", cost.check().span().line())
                            .put("kind", cost.check().kind().id())
                            .put("resources", cost.resources()))
                .toList())
        .put(
            "quantifiers",
            member.quantifiers().stream()
                .map(cost -> site(cost.site()).put("instances", cost.instances()))
                .toList())
        .put(
            "matchingLoops",
            member.loops().stream()
                .map(
                    loop ->
                        new ToolReply()
                            .put("rounds", loop.rounds())
                            .put(
                                "quantifiers",
                                loop.quantifiers().stream().map(SurveyTools::site).toList()))
                .toList());
  }

  private static ToolReply site(QuantifierSite site) {
    return new ToolReply().put("name", site.name()).at(site.span()).without("column");
  }

  private static ToolReply audit(ToolCall call) {
    List<Audit.Finding> findings = Audit.of(call.project().workspace());
    List<Audit.Finding> inCode =
        findings.stream().filter(finding -> finding.span() != null).toList();
    return new ToolReply()
        .put("count", findings.size())
        .putSome(
            "assumptions",
            inCode,
            MOST_ASSUMPTIONS,
            finding ->
                new ToolReply()
                    .at(finding.span())
                    .put("member", Objects.toString(finding.member(), ""))
                    .put("kind", finding.kind().id())
                    .put("message", finding.kind().meaning()))
        .putSome(
            "unverifiedFiles",
            findings.stream().filter(finding -> finding.span() == null).toList(),
            MOST_ASSUMPTIONS,
            Audit.Finding::file)
        .next(
            inCode.size() < findings.size()
                ? "All of an unverified file is trusted. For the assumptions in one, audit it or its project."
                : null);
  }
}
