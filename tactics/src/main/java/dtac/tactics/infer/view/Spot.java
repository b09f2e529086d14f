package dtac.tactics.infer.view;

import dtac.front.source.Source;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import java.util.List;

/**
 * A place for a statement: its offset in the file of a member, and its name in the tactic language.
 */
public record Spot(MemberView member, int offset, String position) {
  public static Spot before(MemberView member, Stmt statement) {
    return before(member, startOf(statement));
  }

  /** The span of a call does not reach back to its results. */
  public static int startOf(Stmt statement) {
    return statement instanceof Stmt.Call call && !call.results().isEmpty()
        ? call.results().get(0).span().start()
        : statement.span().start();
  }

  /**
   * Before a value of a function, with the parentheses and leading operators that its term has
   * lost.
   */
  public static Spot before(MemberView member, Expr value) {
    String text = member.span().source().text();
    int start = value.span().start();
    for (int at = start - 1;
        at >= 0 && ("(&|".indexOf(text.charAt(at)) >= 0 || Character.isWhitespace(text.charAt(at)));
        at--) {
      start = Character.isWhitespace(text.charAt(at)) ? start : at;
    }
    return before(member, start);
  }

  private static Spot before(MemberView member, int offset) {
    Source source = member.span().source();
    String lead = source.text().substring(offset - source.column(offset), offset);
    return new Spot(
        member,
        offset,
        lead.isBlank()
            ? member.position("line", String.valueOf(source.line(offset)))
            : at(member, offset - lead.length() + lead.stripTrailing().length()).position);
  }

  public static Spot after(MemberView member, Stmt statement) {
    return at(member, statement.span().end());
  }

  static Spot endOf(MemberView member, Stmt.Block block) {
    List<Stmt> statements = block.statements();
    return statements.isEmpty()
        ? at(member, block.span().start() + 1)
        : after(member, statements.get(statements.size() - 1));
  }

  /** The offset must be the end of a token, which stays where it is when code is added after it. */
  static Spot at(MemberView member, int offset) {
    Source source = member.span().source();
    return new Spot(
        member, offset, member.position("at", source.line(offset) + ", " + source.column(offset)));
  }

  /** At the start of a statement or value, or else at the end of a token. */
  public static Spot of(MemberView member, int offset) {
    return Character.isWhitespace(member.span().source().text().charAt(offset - 1))
        ? before(member, offset)
        : at(member, offset);
  }
}
