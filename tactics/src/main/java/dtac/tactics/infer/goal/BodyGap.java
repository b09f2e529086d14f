package dtac.tactics.infer.goal;

import dtac.front.source.Span;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.view.Spot;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place between the statements of one block.
 *
 * @param index of the statement that follows; their number at the end
 * @param opening the offset just after what opens the block
 */
public record BodyGap(List<Stmt> statements, int index, int opening) {
  static BodyGap endOf(Stmt.Block block) {
    List<Stmt> written =
        block.statements().stream()
            .filter(
                each ->
                    each.span().start() > block.span().start()
                        && each.span().end() < block.span().end())
            .toList();
    return new BodyGap(written, written.size(), block.span().start() + 1);
  }

  /**
   * The ends of the arms of a statement that branches; none for any other. An arm that is not
   * written has none.
   */
  public static List<BodyGap> armsOf(Stmt statement) {
    if (statement instanceof Stmt.Block block) {
      return List.of(endOf(block));
    } else if (statement instanceof Stmt.If branch) {
      return Stream.concat(Stream.of(branch.then()), Stream.ofNullable(branch.otherwise()))
          .flatMap(each -> armsOf(each).stream())
          .toList();
    } else if (statement instanceof Stmt.Match match) {
      return match.cases().stream().map(each -> ofCase(each.body(), each.span())).toList();
    }
    return statement instanceof Stmt.IfCase choice
        ? choice.alternatives().stream().map(each -> ofCase(each.body(), each.span())).toList()
        : List.of();
  }

  private static BodyGap ofCase(List<Stmt> body, Span span) {
    return new BodyGap(body, body.size(), span.end());
  }

  public @Nullable Stmt next() {
    return index < statements.size() ? statements.get(index) : null;
  }

  public @Nullable Stmt previous() {
    return index > 0 ? statements.get(index - 1) : null;
  }

  public BodyGap back() {
    return new BodyGap(statements, index - 1, opening);
  }

  public int offset() {
    Stmt next = next();
    Stmt previous = previous();
    return next != null ? Spot.startOf(next) : previous != null ? endOf(previous) : opening;
  }

  /** With the semicolon, which the span of a call leaves out. */
  public static int endOf(Stmt statement) {
    Span span = statement.span();
    String rest =
        span.source().substring(span.end(), Math.min(span.source().length(), span.end() + 80));
    return span.end() + (rest.stripLeading().startsWith(";") ? rest.indexOf(';') + 1 : 0);
  }

  /** What follows a match without braces is part of its last case, and nothing follows a jump. */
  public boolean takesStatements() {
    Stmt last = previous();
    return next() != null
        || !(last instanceof Stmt.Return
            || last instanceof Stmt.Jump
            || ((last instanceof Stmt.Match || last instanceof Stmt.IfCase)
                && armsOf(last).stream().anyMatch(arm -> arm.opening >= last.span().end())));
  }
}
