package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.ToolReply;
import dtac.front.typed.Id;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.options.InputException;
import dtac.service.versions.LemmaLookup;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Finds lemmas by a goal, or by words. */
final class FindLemmasTool {
  private static final int MOST_LEMMAS = 8;

  static final AgentTool TOOL =
      new AgentTool(
          "find_lemmas",
          "Find lemmas of the program and its libraries. For a goal, it lists the calls whose conclusions fit, the best first, each with a step for try_steps. With a query, it searches the names and statements of all lemmas instead.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.number(
                  "goal", "The number of an open goal (default: the first).", Integer.MAX_VALUE),
              ToolParameter.MEMBER,
              ToolParameter.text(
                  "query",
                  "Words, names or operators, such as 'Reverse append' or 'mul distributive'.")),
          FindLemmasTool::run);

  private FindLemmasTool() {}

  private static ToolReply run(ToolCall call) {
    Project project = call.project();
    List<Integer> goals = call.goals(project);
    Id asking =
        goals.isEmpty()
            ? call.member(project)
            : project.verify(call.control()).goals().get(goals.get(0) - 1).member();
    LemmaLookup lookup = new LemmaLookup(project.workspace(), asking);
    String query = call.text("query");
    if (query != null) {
      List<LemmaLookup.Lemma> found = lookup.matching(query, MOST_LEMMAS);
      return new ToolReply()
          .put("lemmas", found.stream().map(lemma -> describe(new ToolReply(), lemma)).toList())
          .next(
              found.isEmpty()
                  ? "No lemma has any of these words. Try the name of a function, or state a {:private} lemma yourself."
                  : "Call one in try_steps, or let 'use(Name)' find its arguments.");
    }
    if (goals.isEmpty()) {
      throw new InputException("no goal is open there; give a 'query' to search by words");
    }
    String place = "[goal(" + goals.get(0) + ")]";
    List<String> calls =
        project.apply("find" + place, call.control()) instanceof StepOutcome.Applied applied
            ? applied.said()
            : List.of();
    Set<LemmaLookup.Lemma> shown = new HashSet<>();
    return new ToolReply()
        .put("goal", goals.get(0))
        .putSome(
            "lemmas",
            calls,
            MOST_LEMMAS,
            text -> {
              ToolReply reply =
                  new ToolReply()
                      .put(
                          "step",
                          (text.contains("==>") || text.startsWith("forall ")
                                  ? "call-as(" + text + ")"
                                  : text + ";")
                              + place);
              LemmaLookup.Lemma lemma = lookup.calledIn(text);
              return lemma != null && shown.add(lemma) ? describe(reply, lemma) : reply;
            })
        .next(
            calls.isEmpty()
                ? "No lemma in scope fits the goal. Give a 'query', or state a {:private} lemma yourself."
                : "Give these steps to try_steps.");
  }

  private static ToolReply describe(ToolReply reply, LemmaLookup.Lemma lemma) {
    return reply
        .put("name", Objects.requireNonNullElse(lemma.name(), lemma.id().toString()))
        .put("needsImport", lemma.name() == null ? true : null)
        .put("statement", lemma.statement())
        .at(lemma.span())
        .without("column");
  }
}
