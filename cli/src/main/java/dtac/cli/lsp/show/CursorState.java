package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Documents;
import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.wire.Jobs;
import dtac.eval.refute.Counterexample;
import dtac.front.source.Source;
import dtac.front.term.TermWriter;
import dtac.front.typed.Expr;
import dtac.mapping.Goal;
import dtac.mapping.claim.Conjunct;
import dtac.mapping.claim.Fact;
import dtac.service.editing.FileMember;
import dtac.service.editing.Knowledge;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/**
 * The answer to {@code dtac/proofState}. All its strings are plain text.
 *
 * @param summary the member's status, or why there is no member
 * @param goals those that are open on the cursor's line
 * @param context what is known at the cursor
 */
public record CursorState(
    @Nullable String member, String summary, List<OpenGoal> goals, @Nullable Context context) {
  private static final int LONGEST_TERM = 1000;

  public record OpenGoal(
      String message,
      Position position,
      Context context,
      @Nullable String toProve,
      @Nullable String failingPart,
      @Nullable String counterexample) {}

  /**
   * What holds at a place.
   *
   * @param path the conditions of the branches that lead there
   */
  public record Context(List<Typed> variables, List<String> path, List<Known> facts) {}

  public record Typed(String name, String type) {}

  /**
   * A fact.
   *
   * @param source such as "invariant, line 4"
   */
  public record Known(String text, String source) {}

  /** From what is known by now; it waits for no verdict. */
  public static CursorState at(Snapshot snapshot, Documents documents, Position position) {
    int offset = snapshot.offset(position);
    FileMember member = snapshot.memberAt(offset);
    if (member == null) {
      return new CursorState(
          null,
          snapshot.workspace().isParsed()
              ? "The cursor is in no member."
              : "The program has a syntax error.",
          List.of(),
          null);
    }
    Knowledge known = member.knownAt(offset);
    return new CursorState(
        member.name(),
        member.summary(),
        goalsAt(snapshot, documents, position),
        known == null ? null : context(known, snapshot.source()));
  }

  static List<OpenGoal> goalsAt(Snapshot snapshot, Documents documents, Position position) {
    Diagnostics diagnostics = new Diagnostics(snapshot, documents);
    Map<Goal, Counterexample> runs = Jobs.nowOr(snapshot.counterexamples(), Map.of());
    List<OpenGoal> goals = new ArrayList<>();
    for (Goal goal : Jobs.nowOr(snapshot.goals(), List.of())) {
      if (diagnostics.isOn(goal, new Range(position, position))) {
        Diagnostic shown = diagnostics.of(goal);
        Conjunct part = goal.conjunct();
        Counterexample run = runs.get(goal);
        goals.add(
            new OpenGoal(
                shown.getMessage(),
                shown.getRange().getStart(),
                context(Knowledge.of(goal), snapshot.source()),
                goal.property(),
                part == null ? null : goal.writer().print(part.formula()),
                run == null ? null : RunText.of(run)));
      }
    }
    return goals;
  }

  private static Context context(Knowledge known, Source home) {
    TermWriter writer = known.writer();
    Function<Expr, String> text = term -> RunText.oneLine(writer.print(term), LONGEST_TERM);
    return new Context(
        known.variables().stream()
            .map(each -> new Typed(each.name(), writer.print(each.type())))
            .toList(),
        known.turns().stream()
            .map(
                turn ->
                    turn.condition() == null
                        ? "arm " + (turn.arm() + 1) + " at line " + turn.fork().line()
                        : text.apply(turn.condition()))
            .toList(),
        known.facts().stream()
            .map(fact -> new Known(text.apply(fact.term()), source(fact, home)))
            .toList());
  }

  private static String source(Fact fact, Source home) {
    String origin = fact.origin().name().toLowerCase(Locale.ROOT);
    return fact.span().source().equals(home) ? origin + ", line " + fact.span().line() : origin;
  }
}
