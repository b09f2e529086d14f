package dtac.front.parse.tree;

import dtac.front.parse.Reporter;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Statement;

/** Checks that the operators of a calculation combine into one relation. */
final class CalcOperators {
  private CalcOperators() {}

  static void check(Statement.Calc calc, Reporter reporter) {
    Expression.Link main = calc.op();
    if (main != null && main.op() == Operator.NE) {
      reporter.error(main.span(), "the main operator of a calculation must be transitive");
      return;
    }
    Statement.CalcLine last =
        calc.lines().isEmpty() ? null : calc.lines().get(calc.lines().size() - 1);
    if (last != null && last.op() != null && last.hints().isEmpty()) {
      reporter.error(last.op().span(), "a calculation cannot end with an operator");
    }
    Operator result = main == null ? Operator.EQ : main.op();
    for (Statement.CalcLine line : calc.lines()) {
      Expression.Link link = line.op();
      if (link == null) {
        continue;
      }
      if (subsumes(link.op(), result) && !(link.op() == Operator.NE && result == Operator.NE)) {
        result = link.op();
      } else if (!subsumes(result, link.op()) || link.op() == Operator.NE) {
        reporter.error(link.span(), "this operator cannot continue this calculation");
      }
    }
  }

  /** Whether a step with the one and a step with the other together give the one. */
  private static boolean subsumes(Operator one, Operator other) {
    return one == other
        || other == Operator.EQ
        || switch (one) {
          case IMPLIES, EXPLIES -> other == Operator.IFF;
          case LT -> other == Operator.LE;
          case GT -> other == Operator.GE;
          default -> false;
        };
  }
}
