package dtac.front.rules.proofs;

import dtac.front.analysis.Walker;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.BitSet;
import java.util.List;

/**
 * A variable with {@code {:assumption}} is a ghost of a method, and is strengthened at most once.
 */
public final class AssumptionVariables extends Rule {
  private final BitSet declared = new BitSet();
  private final BitSet assigned = new BitSet();

  public AssumptionVariables(Subject subject) {
    super(subject);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Declare declare && declare.initializer() instanceof Stmt.Assume start) {
      declare(start.condition());
    }
    List<Expr> targets = targets(s);
    for (int i = 0; i < targets.size(); i++) {
      if (targets.get(i) instanceof Expr.Var use && declared.get(use.variable().index())) {
        Variable variable = use.variable();
        if (assigned.get(variable.index())
            || !(s instanceof Stmt.Assign assign
                && strengthens(assign.values().get(i), variable))) {
          error(
              s.span(),
              "there may be at most one assignment to an assumption variable, the RHS of which must match the expression \""
                  + variable.name()
                  + " && <boolean expression>\"");
        } else {
          assigned.set(variable.index());
        }
      }
    }
    super.stmt(s);
  }

  private void declare(Expr conjunction) {
    if (conjunction instanceof Expr.Var use) {
      declared.set(use.variable().index());
      if (!(declaration instanceof Member.Method)) {
        error(use.span(), "assumption variable can only be declared in a method");
      } else if (!ghosts.isGhost(use.variable())) {
        error(use.span(), "assumption variable must be ghost");
      }
    }
    Walker.children(conjunction).forEach(this::declare);
  }

  private static boolean strengthens(Rhs rhs, Variable variable) {
    return rhs instanceof Rhs.Value given
        && given.value() instanceof Expr.Binary both
        && both.op() == BinaryOp.AND
        && both.left() instanceof Expr.Var use
        && use.variable().index() == variable.index();
  }
}
