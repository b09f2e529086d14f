package dtac.front.analysis.bounds;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.List;

/** Splits a formula into the facts that all hold when it has a given truth value. */
public final class Conjuncts {
  /** An expression that is true or, unless {@code holds}, false. */
  public record Fact(Expr expr, boolean holds) {}

  private Conjuncts() {}

  public static List<Fact> of(Expr formula, boolean value) {
    List<Fact> facts = new ArrayList<>();
    add(formula, value, facts);
    return facts;
  }

  private static void add(Expr e, boolean value, List<Fact> facts) {
    if (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NOT) {
      add(unary.operand(), !value, facts);
    } else if (e instanceof Expr.Binary b && b.op() == (value ? BinaryOp.AND : BinaryOp.OR)) {
      add(b.left(), value, facts);
      add(b.right(), value, facts);
    } else if (e instanceof Expr.Binary b && b.op() == BinaryOp.IMPLIES && !value) {
      add(b.left(), true, facts);
      add(b.right(), false, facts);
    } else {
      facts.add(new Fact(e, value));
    }
  }
}
