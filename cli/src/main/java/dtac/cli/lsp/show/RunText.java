package dtac.cli.lsp.show;

import dtac.cli.lsp.open.Snapshot;
import dtac.cli.lsp.text.Positions;
import dtac.cli.lsp.wire.Jobs;
import dtac.eval.refute.Counterexample;
import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.Goal;
import dtac.service.editing.FileMember;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.InlayHint;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** A counterexample in one line, and beside the code. */
public final class RunText {
  private static final int LONGEST_VALUE = 60;

  /** VS Code cuts a longer hint, so that gives only the inputs. */
  private static final int HINT_WIDTH = 43;

  private RunText() {}

  /** Such as "n = 0, where i = 1". */
  static String of(Counterexample run) {
    Map<String, String> values = new LinkedHashMap<>(run.values());
    values.entrySet().removeAll(run.inputs().entrySet());
    return inputs(run) + (values.isEmpty() ? "" : ", where " + equations(values));
  }

  /** Each at the end of the line that fails. This waits for the search. */
  public static List<InlayHint> hints(Snapshot snapshot, Range range) {
    List<InlayHint> hints = new ArrayList<>();
    Map<Goal, Counterexample> runs = Jobs.await(snapshot.counterexamples());
    Source source = snapshot.source();
    for (Goal goal : Jobs.await(snapshot.goals())) {
      Counterexample run = runs.get(goal);
      Span place =
          run == null
              ? null
              : Stream.of(run.subject(), goal.span())
                  .filter(
                      span ->
                          span != null
                              && span.source().equals(source)
                              && isIn(span, snapshot.memberAt(goal.span().centre())))
                  .findFirst()
                  .orElse(null);
      if (run != null
          && place != null
          && range.getStart().getLine() < place.line()
          && place.line() - 1 <= range.getEnd().getLine()) {
        int end = Positions.offset(source, new Position(place.line() - 1, Integer.MAX_VALUE));
        String whole = "fails on " + of(run);
        String label = whole.length() <= HINT_WIDTH ? whole : "fails on " + inputs(run);
        InlayHint hint =
            new InlayHint(Positions.range(source, end, end).getStart(), Either.forLeft(label));
        hint.setTooltip(whole);
        hint.setPaddingLeft(true);
        hints.add(hint);
      }
    }
    return hints.stream().distinct().toList();
  }

  /** A callee's precondition is not the place for its caller's values. */
  private static boolean isIn(Span span, @Nullable FileMember member) {
    return member != null
        && member.span().start() <= span.centre()
        && span.centre() <= member.span().end();
  }

  private static String inputs(Counterexample run) {
    return run.inputs().isEmpty() ? "every run" : equations(run.inputs());
  }

  private static String equations(Map<String, String> values) {
    return values.entrySet().stream()
        .map(
            each ->
                oneLine(each.getKey(), LONGEST_VALUE)
                    + " = "
                    + oneLine(each.getValue(), LONGEST_VALUE))
        .collect(Collectors.joining(", "));
  }

  /** Cut after so many characters. */
  public static String oneLine(String text, int most) {
    String line = text.replaceAll("\\s*\\R\\s*", " ");
    return line.codePointCount(0, line.length()) <= most
        ? line
        : line.substring(0, line.offsetByCodePoints(0, most)) + "...";
  }
}
