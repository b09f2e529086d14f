package dtac.tactics.code;

import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Operator;
import java.util.ArrayList;
import java.util.List;

/** Takes formulas apart and puts them together, in the user's own text. */
public final class Logic {
  private Logic() {}

  /** Hypotheses are handed down to each conjunct of what they imply. */
  public static List<Expression> conjuncts(Expression formula) {
    List<Expression> conjuncts = new ArrayList<>();
    for (Expression part : Trees.operands(formula, Operator.AND)) {
      List<Expression> conclusions =
          part instanceof Expression.Binary binary && binary.op() == Operator.IMPLIES
              ? conjuncts(binary.right())
              : List.of();
      if (conclusions.size() > 1) {
        Expression hypothesis = ((Expression.Binary) part).left().stripped();
        conclusions.forEach(
            conclusion ->
                conjuncts.add(Patchwork.compose("$ ==> $", List.of(hypothesis, conclusion))));
      } else {
        conjuncts.add(part);
      }
    }
    return conjuncts;
  }

  public static Expression implies(List<Node> hypotheses, Expression conclusion) {
    if (hypotheses.isEmpty()) {
      return conclusion;
    }
    List<Node> operands = new ArrayList<>(hypotheses);
    if (conclusion instanceof Expression.Binary binary && binary.op() == Operator.IMPLIES) {
      operands.add(binary.left().stripped());
      operands.add(binary.right().stripped());
    } else {
      operands.add(conclusion);
    }
    return Patchwork.compose("$ && ".repeat(operands.size() - 2) + "$ ==> $", operands);
  }

  /** The formula that says that a condition holds, or that it does not. */
  public static Expression holding(Expression condition, boolean holds) {
    Expression bare = condition.stripped();
    return holds ? bare : Patchwork.compose("!$", List.of(bare));
  }
}
