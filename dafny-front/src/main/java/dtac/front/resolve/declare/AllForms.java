package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.expr.Expressions;
import dtac.front.resolve.stmt.StatementResolver;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Statement;
import dtac.front.typed.Stmt;
import java.util.function.Supplier;

/** Ties the recursion between expressions and statements. */
final class AllForms implements Body.Forms {
  @Override
  public ExprDraft expression(Body body, Expression syntax) {
    return syntax.accept(new Expressions(body));
  }

  @Override
  public Supplier<Stmt> statement(Body body, Statement syntax) {
    return syntax.accept(new StatementResolver(body));
  }
}
