package dtac.front.term;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** Writes sums as a person would. */
public record Sums(TermBuilder terms) {
  /** {@code left + right}, with the summands of the right one after another. */
  public Expr append(Expr left, Expr right) {
    return right instanceof Expr.Binary sum
            && (sum.op() == BinaryOp.ADD || (sum.op() == BinaryOp.SUB && terms.isInteger(sum)))
        ? terms.operation(append(left, sum.left()), sum.op(), sum.right())
        : terms.plus(left, right);
  }

  /** {@code left - right}, or {@code left} if nothing is taken. */
  public Expr difference(Expr left, Expr right) {
    return TermParts.isNumber(right, 0) ? left : terms.minus(left, right);
  }

  /** A sum of integers with its numbers added up, and without the summands that cancel. */
  public Expr simplified(Expr sum) {
    if (!terms.isInteger(sum)) {
      return sum;
    }
    List<Expr> added = new ArrayList<>();
    List<Expr> taken = new ArrayList<>();
    BigInteger number = summands(sum, added, taken);
    taken.removeIf(added::remove);
    if (number.signum() != 0) {
      (number.signum() > 0 ? added : taken).add(Formula.number(number.abs()));
    }
    return taken.stream()
        .reduce(added.stream().reduce(terms::plus).orElse(Formula.ZERO), terms::minus);
  }

  private static BigInteger summands(Expr term, List<Expr> added, List<Expr> taken) {
    if (term instanceof Expr.IntLiteral literal) {
      return literal.value();
    } else if (term instanceof Expr.Binary sum && sum.op() == BinaryOp.ADD) {
      return summands(sum.left(), added, taken).add(summands(sum.right(), added, taken));
    } else if (term instanceof Expr.Binary less && less.op() == BinaryOp.SUB) {
      return summands(less.left(), added, taken).subtract(summands(less.right(), taken, added));
    }
    added.add(term);
    return BigInteger.ZERO;
  }

  /** The term with each sum that has a number on its right simplified. */
  public Expr tidied(Expr term) {
    return Rewriting.rewrite(
        term,
        (part, parent) ->
            part instanceof Expr.Binary sum
                    && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)
                    && sum.right() instanceof Expr.IntLiteral
                ? simplified(sum)
                : null);
  }
}
