package dtac.front.lower.check.context;

import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.ivl.Term;

/** The way back to the checks of any expression, for the parts that each check some forms. */
public interface ExpressionChecker {
  /** Checks that an expression is well-formed. */
  void check(Expr e, CheckScope scope);

  /** The value of an expression that has been checked. */
  Term value(Expr e, CheckScope scope);

  /** Checks an expression and gives its value. */
  default Term evaluate(Expr e, CheckScope scope) {
    check(e, scope);
    return value(e, scope);
  }

  /** The same, and checks that the value has a type. */
  Term evaluate(Expr e, Type type, CheckScope scope);
}
