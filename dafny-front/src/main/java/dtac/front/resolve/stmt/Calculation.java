package dtac.front.resolve.stmt;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.expr.Operators;
import dtac.front.resolve.written.Declarations;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Statement;
import dtac.front.typed.Stmt;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Resolves a {@code calc} statement into its steps and its conclusion. */
final class Calculation {
  private Calculation() {}

  static Supplier<Stmt> resolve(Body body, Statement.Calc s) {
    List<Statement.CalcLine> written = s.lines();
    List<ExprDraft> lines = new ArrayList<>();
    for (Statement.CalcLine line : written) {
      lines.add(body.expression(line.line()));
    }
    Expression.Link main =
        s.op() != null ? s.op() : new Expression.Link(s.span(), defaultOperator(written), null);
    List<Supplier<Stmt.CalcStep>> steps = new ArrayList<>();
    Expression.Link overall = null;
    for (int i = 0; i < written.size(); i++) {
      Statement.CalcLine line = written.get(i);
      boolean last = i == written.size() - 1;
      if (last && line.hints().isEmpty()) {
        break;
      }
      int next = last ? i : i + 1;
      Expression.Link link =
          last
              ? new Expression.Link(s.span(), Operator.EQ, null)
              : line.op() != null ? line.op() : main;
      overall = overall == null ? link : combine(body, overall, link);
      ExprDraft from = lines.get(i);
      ExprDraft to = lines.get(next);
      ExprDraft relation = relation(body, written.get(next).line().span(), link, from, to);
      Supplier<Stmt.Block> hint =
          new StatementResolver(body).scoped(new Statement.Block(line.span(), line.hints()));
      steps.add(() -> new Stmt.CalcStep(from.get(), to.get(), relation.get(), hint.get()));
    }
    ExprDraft result =
        overall == null
            ? null
            : relation(body, s.span(), overall, lines.get(0), lines.get(lines.size() - 1));
    return () ->
        new Stmt.Calc(
            s.span(), ExprDraft.all(lines), ExprDraft.all(steps), ExprDraft.orNull(result));
  }

  private static ExprDraft relation(
      Body body, Span span, Expression.Link link, ExprDraft from, ExprDraft to) {
    return body.condition(
        new Operators(body).link(span, link, from, to), "a step must be of type bool (got %s)");
  }

  /** A calculation that starts or ends with a truth value or an empty set needs one direction. */
  private static Operator defaultOperator(List<Statement.CalcLine> lines) {
    if (lines.isEmpty()) {
      return Operator.EQ;
    }
    Expression first = lines.get(0).line().stripped();
    Expression last = lines.get(lines.size() - 1).line().stripped();
    Operator op = Operator.EQ;
    if (first instanceof Expression.BoolLiteral literal) {
      op = literal.value() ? Operator.IMPLIES : Operator.EXPLIES;
    } else if (last instanceof Expression.BoolLiteral literal) {
      op = literal.value() ? Operator.EXPLIES : Operator.IMPLIES;
    } else if (isEmptySet(first)) {
      op = Operator.GE;
    } else if (isEmptySet(last)) {
      op = Operator.LE;
    }
    for (Statement.CalcLine line : lines) {
      if (line.op() != null && !absorbs(op, line.op().op()) && !absorbs(line.op().op(), op)) {
        return Operator.EQ;
      }
    }
    return op;
  }

  private static boolean isEmptySet(Expression e) {
    return e instanceof Expression.Display display
        && display.kind() != Expression.DisplayKind.SEQ
        && display.elements().isEmpty();
  }

  private static Expression.Link combine(Body body, Expression.Link before, Expression.Link next) {
    if (before.depth() != null || next.depth() != null) {
      if (before.op() == Operator.EQ && next.op() == Operator.EQ) {
        return shallower(before, next);
      }
    } else if (absorbs(before.op(), next.op())) {
      return before;
    } else if (absorbs(next.op(), before.op())) {
      return next;
    }
    throw body.reject(next.span(), "this operator cannot continue this calculation");
  }

  /** Whether a step of each, in either order, makes a step of the first. */
  private static boolean absorbs(Operator op, Operator other) {
    return other == Operator.EQ
        || (op == other && op != Operator.NE)
        || (op == Operator.LT && other == Operator.LE)
        || (op == Operator.GT && other == Operator.GE)
        || (other == Operator.IFF && (op == Operator.IMPLIES || op == Operator.EXPLIES));
  }

  /** Of two equalities, the one that compares fewer levels. */
  private static Expression.Link shallower(Expression.Link one, Expression.Link other) {
    Expression first = one.depth();
    Expression second = other.depth();
    if (first == null || second == null || Declarations.same(first, second)) {
      return first == null ? other : one;
    }
    Span span = other.span();
    Expression test = new Expression.Binary(span, Operator.LE, first, second);
    return new Expression.Link(
        span,
        Operator.EQ,
        new Expression.Conditional(span, List.of(), List.of(), test, first, second));
  }
}
