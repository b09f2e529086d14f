package dtac.tactics.infer;

import dtac.front.source.Span;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import java.util.List;

/** A place for a statement: its file and offset, and its name in the tactic language. */
record Spot(String file, int offset, String position) {
  /** Before a statement, or before a value of a function. */
  static Spot before(MemberView member, Node node) {
    Span start = node.span().atStart();
    String lead = member.text().substring(start.start() - start.column(), start.start());
    return new Spot(
        member.file(),
        start.start(),
        lead.isBlank()
            ? member.position("line", String.valueOf(start.line()))
            : at(member, start.start() - lead.length() + lead.stripTrailing().length()).position);
  }

  static Spot after(MemberView member, Statement statement) {
    return at(member, statement.span().end());
  }

  static Spot endOf(MemberView member, Statement.Block block) {
    List<Statement> statements = block.statements();
    return statements.isEmpty()
        ? at(member, block.span().start() + 1)
        : after(member, statements.get(statements.size() - 1));
  }

  /** The offset must be the end of a token, which stays where it is when code is added after it. */
  static Spot at(MemberView member, int offset) {
    Span point = new Span(member.syntax.span().source(), offset, offset, offset);
    return new Spot(
        member.file(), offset, member.position("at", point.line() + ", " + point.column()));
  }
}
