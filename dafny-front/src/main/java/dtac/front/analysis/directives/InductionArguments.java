package dtac.front.analysis.directives;

import dtac.front.typed.Attribute;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code {:induction}}, which is ignored if one is wrong. */
public final class InductionArguments {
  private InductionArguments() {}

  /**
   * Null if they are one truth value, or {@code this} and some of the variables, in their order.
   */
  public static @Nullable Expr firstWrong(Attribute attribute, List<Variable> variables) {
    List<Expr> arguments = attribute.arguments();
    if (arguments.size() == 1 && arguments.get(0) instanceof Expr.BoolLiteral) {
      return null;
    }
    List<Integer> indices = variables.stream().map(Variable::index).toList();
    int next = -1;
    for (Expr argument : arguments) {
      int position =
          argument instanceof Expr.Var use ? indices.indexOf(use.variable().index()) : -1;
      if (position < next || (position < 0 && !(argument instanceof Expr.This))) {
        return argument;
      }
      next = position + 1;
    }
    return null;
  }
}
