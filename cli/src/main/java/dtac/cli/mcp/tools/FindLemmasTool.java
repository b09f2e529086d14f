package dtac.cli.mcp.tools;

import dtac.cli.mcp.call.ToolCall;
import dtac.cli.mcp.call.ToolParameter;
import dtac.cli.mcp.reply.ToolReply;
import dtac.service.Project;
import dtac.service.StepOutcome;
import dtac.service.options.InputException;
import dtac.service.versions.LemmaLookup;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds lemmas by a goal or by words, and tries each on the goal. */
final class FindLemmasTool {
  private static final int USUAL_TOP = 6;
  private static final Duration TIME_FOR_EACH = Duration.ofSeconds(1);

  static final AgentTool TOOL =
      new AgentTool(
          "find_lemmas",
          "Find lemmas of the program and its libraries: those whose conclusions fit an open goal or, with a query, those with these words in their names and statements. Each is called at the goal with the arguments that fit, and those that help come first. One that has no effect may still be a part of the proof.",
          List.of(
              ToolParameter.PATH,
              ToolParameter.VERSION,
              ToolParameter.number(
                  "goal", "The number of an open goal (default: the first).", Integer.MAX_VALUE),
              ToolParameter.MEMBER,
              ToolParameter.text(
                  "query",
                  "Words, names or operators, such as 'Reverse append' or 'mul distributive'."),
              ToolParameter.number("top", "How many to list (default: " + USUAL_TOP + ").", 20)),
          FindLemmasTool::run);

  private FindLemmasTool() {}

  private static ToolReply run(ToolCall call) {
    Project project = call.project();
    List<Integer> goals = call.goals(project);
    String query = call.text("query");
    int top = call.number("top", USUAL_TOP);
    if (goals.isEmpty()) {
      if (query == null) {
        throw new InputException("no goal is open there; give a 'query' to search by words");
      }
      return listing(
          new LemmaLookup(project.workspace(), call.member(project))
              .matching(query, top).stream().map(FindLemmasTool::describe).toList());
    }
    String place = "[goal(" + goals.get(0) + ")]";
    LemmaLookup lookup =
        new LemmaLookup(
            project.workspace(),
            project.verify(call.control()).goals().get(goals.get(0) - 1).member());
    List<LemmaLookup.Lemma> found =
        query != null
            ? lookup.matching(query, top)
            : project.apply("find" + place, call.control()) instanceof StepOutcome.Applied applied
                ? applied.said().stream()
                    .flatMap(text -> Stream.ofNullable(lookup.calledIn(text)))
                    .distinct()
                    .limit(2L * top)
                    .toList()
                : List.of();
    Tryouts tryouts = new Tryouts(project, TIME_FOR_EACH, call.control());
    List<ToolReply> outOfReach = new ArrayList<>();
    for (LemmaLookup.Lemma lemma : found) {
      String step = "use(" + lemma.name() + ")" + place;
      if (lemma.name() == null) {
        outOfReach.add(describe(lemma));
      } else {
        tryouts.addStep(step, describe(lemma).put("step", step));
      }
    }
    Stream<ToolReply> tried =
        tryouts.run().stream()
            .sorted(
                Comparator.comparing(
                    result ->
                        result.outcome().isGain() ? result.outcome() : Tryouts.Outcome.NO_EFFECT))
            .map(result -> result.reply().without("reason").without("open"));
    return listing(Stream.concat(tried, outOfReach.stream()).limit(top).toList());
  }

  private static ToolReply listing(List<ToolReply> lemmas) {
    return new ToolReply()
        .put("lemmas", lemmas)
        .next(
            lemmas.isEmpty()
                ? "No lemma fits. Give the name of a function as the 'query', or state a {:private} lemma yourself."
                : "Give a step that helps to apply; else combine calls of these, with arguments of your own, in try_steps.");
  }

  private static ToolReply describe(LemmaLookup.Lemma lemma) {
    return new ToolReply()
        .put("name", Objects.requireNonNullElse(lemma.name(), lemma.id().toString()))
        .put("needsImport", lemma.name() == null ? true : null)
        .put("statement", lemma.statement());
  }
}
