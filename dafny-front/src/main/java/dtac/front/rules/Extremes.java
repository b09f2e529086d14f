package dtac.front.rules;

import dtac.front.analysis.Kinds;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;

/** Least and greatest members recurse only to their own kind, and predicates only positively. */
final class Extremes extends Rule {
  private static final int POSITIVE = 1;
  private static final int NEITHER = 0;

  private Member.Flavour flavour = Member.Flavour.PLAIN;

  Extremes(Subject subject) {
    super(subject);
  }

  static boolean isExtreme(Member.Callable callable) {
    return callable.flavour() == Member.Flavour.LEAST
        || callable.flavour() == Member.Flavour.GREATEST;
  }

  @Override
  void check() {
    if (!(declaration instanceof Member.Callable callable) || !isExtreme(callable)) {
      return;
    }
    flavour = callable.flavour();
    if (callable instanceof Member.Function predicate) {
      if (!predicate.contract().ensures().isEmpty()) {
        error(
            predicate.contract().ensures().get(0).span(),
            "a " + Kinds.of(predicate) + " is not allowed to declare any ensures clause");
      }
      contract(predicate.contract());
      if (predicate.body() != null) {
        formula(predicate.body(), POSITIVE);
      }
    } else {
      super.check();
    }
  }

  @Override
  public void attribute(Attribute attribute) {}

  /** Reached only where the polarity is neither positive nor negative. */
  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Call call) {
      call(e.span(), call.target(), NEITHER);
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Call call) {
      call(s.span(), call.target(), NEITHER);
    }
    super.stmt(s);
  }

  private void formula(Expr e, int sign) {
    if (e instanceof Expr.Call call) {
      call(e.span(), call.target(), sign);
      super.expr(e);
    } else if (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NOT) {
      formula(unary.operand(), -sign);
    } else if (e instanceof Expr.Binary b
        && (b.op() == BinaryOp.AND || b.op() == BinaryOp.OR || b.op() == BinaryOp.IMPLIES)) {
      formula(b.left(), b.op() == BinaryOp.IMPLIES ? -sign : sign);
      formula(b.right(), sign);
    } else if (e instanceof Expr.Conditional branch) {
      expr(branch.test());
      formula(branch.then(), sign);
      formula(branch.otherwise(), sign);
    } else if (e instanceof Expr.Match match) {
      expr(match.source());
      for (Expr.Case c : match.cases()) {
        formula(c.body(), sign);
      }
    } else if (e instanceof Expr.Let let) {
      exprs(let.values());
      formula(let.body(), sign);
    } else if (e instanceof Expr.LetSuchThat let) {
      // The chosen value may differ between the approximations of the fixpoint.
      boolean harmless = (flavour == Member.Flavour.LEAST) == (sign == POSITIVE);
      expr(let.constraint());
      formula(let.body(), harmless ? sign : NEITHER);
    } else if (e instanceof Expr.Quantifier quantifier) {
      if (quantifier.range() != null) {
        formula(quantifier.range(), quantifier.universal() ? -sign : sign);
      }
      formula(quantifier.body(), sign);
    } else if (e instanceof Expr.WithStatement prefixed) {
      stmt(prefixed.statement());
      formula(prefixed.value(), sign);
    } else {
      expr(e);
    }
  }

  private void call(Span span, Target target, int sign) {
    if (!graph.sameCycle(declaration.id(), target.member())) {
      return;
    }
    Member.Callable callee = (Member.Callable) program.member(target.member());
    boolean inPredicate = declaration instanceof Member.Function;
    String kind = Kinds.of(declaration);
    if (callee.flavour() != flavour
        || (callee instanceof Member.Function) != inPredicate
        || (inPredicate && target.depth() != null)) {
      error(
          span,
          "a recursive call from a "
              + kind
              + " can go only to other "
              + kind
              + "s"
              + (inPredicate ? "" : " and prefix lemmas"));
    } else if (inPredicate && sign != POSITIVE) {
      error(span, "a " + kind + " can be called recursively only in positive positions");
    }
  }
}
