package dtac.tactics.infer.contracts.symbolic;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sum of integer terms with whole factors, and a number. */
record IntegerSum(Map<Expr, BigInteger> factors, BigInteger constant) {
  static IntegerSum of(Expr term) {
    if (term instanceof Expr.IntLiteral literal) {
      return new IntegerSum(Map.of(), literal.value());
    } else if (term instanceof Expr.Unary minus && minus.op() == Expr.UnaryOp.NEGATE) {
      return of(minus.operand()).negated();
    } else if (term instanceof Expr.Binary both) {
      if (both.op() == BinaryOp.ADD) {
        return of(both.left()).plus(of(both.right()));
      } else if (both.op() == BinaryOp.SUB) {
        return of(both.left()).minus(of(both.right()));
      } else if (both.op() == BinaryOp.MUL && both.left() instanceof Expr.IntLiteral factor) {
        return of(both.right()).times(factor.value());
      } else if (both.op() == BinaryOp.MUL && both.right() instanceof Expr.IntLiteral factor) {
        return of(both.left()).times(factor.value());
      }
    }
    return new IntegerSum(Map.of(term, BigInteger.ONE), BigInteger.ZERO);
  }

  /** What an ordering of integers says to be at least 0; null for any other formula. */
  static @Nullable IntegerSum slack(Expr formula, TermBuilder terms) {
    if (!(formula instanceof Expr.Binary test) || !terms.isInteger(test.left())) {
      return null;
    }
    return switch (test.op()) {
      case LE -> gap(test).negated();
      case LT -> gap(test).negated().plus(-1);
      case GE -> gap(test);
      case GT -> gap(test).plus(-1);
      default -> null;
    };
  }

  /** The left side less the right. */
  static IntegerSum gap(Expr.Binary test) {
    return of(test.left()).minus(of(test.right()));
  }

  IntegerSum plus(IntegerSum other) {
    Map<Expr, BigInteger> sum = new LinkedHashMap<>(factors);
    other.factors.forEach((term, factor) -> sum.merge(term, factor, BigInteger::add));
    sum.values().removeIf(factor -> factor.signum() == 0);
    return new IntegerSum(sum, constant.add(other.constant));
  }

  IntegerSum plus(int number) {
    return new IntegerSum(factors, constant.add(BigInteger.valueOf(number)));
  }

  IntegerSum minus(IntegerSum other) {
    return plus(other.negated());
  }

  IntegerSum negated() {
    return times(BigInteger.ONE.negate());
  }

  private IntegerSum times(BigInteger number) {
    Map<Expr, BigInteger> product = new LinkedHashMap<>();
    if (number.signum() != 0) {
      factors.forEach((term, factor) -> product.put(term, factor.multiply(number)));
    }
    return new IntegerSum(product, constant.multiply(number));
  }

  boolean isNumber() {
    return factors.isEmpty();
  }

  /** Whether it is at least 0 wherever the other is. */
  boolean followsFrom(IntegerSum other) {
    return factors.equals(other.factors) && constant.compareTo(other.constant) >= 0;
  }

  /** The value of a summand at which the sum is 0; null unless its factor is 1 or -1. */
  @Nullable IntegerSum solvedFor(Expr summand) {
    BigInteger factor = factors.get(summand);
    return factor == null || !factor.abs().equals(BigInteger.ONE)
        ? null
        : of(summand).minus(times(factor));
  }

  /** The summands whose factors have this sign, made positive, without the number. */
  private IntegerSum side(int sign) {
    Map<Expr, BigInteger> side = new LinkedHashMap<>(factors);
    side.values().removeIf(factor -> factor.signum() != sign);
    side.replaceAll((term, factor) -> factor.abs());
    return new IntegerSum(side, BigInteger.ZERO);
  }

  Expr written(TermBuilder terms) {
    List<Expr> added = side(1).summands(terms);
    List<Expr> taken = side(-1).summands(terms);
    if (added.isEmpty() && constant.signum() == 0 && !taken.isEmpty()) {
      Expr first = taken.remove(0);
      added.add(new Expr.Unary(Span.NONE, first.type(), Expr.UnaryOp.NEGATE, first));
    }
    Expr sum = added.stream().reduce(terms::plus).orElse(Formula.number(constant));
    sum = taken.stream().reduce(sum, terms::minus);
    return added.isEmpty() || constant.signum() == 0
        ? sum
        : terms.operation(
            sum,
            constant.signum() > 0 ? BinaryOp.ADD : BinaryOp.SUB,
            Formula.number(constant.abs()));
  }

  private List<Expr> summands(TermBuilder terms) {
    List<Expr> summands = new ArrayList<>();
    factors.forEach(
        (term, factor) ->
            summands.add(
                factor.equals(BigInteger.ONE) ? term : terms.times(Formula.number(factor), term)));
    return summands;
  }

  /** The formula that says that the sum is at least 0. */
  Expr asBound(TermBuilder terms) {
    IntegerSum low = side(-1);
    IntegerSum high = side(1);
    if (constant.equals(BigInteger.ONE.negate())) {
      return Formula.less(low.written(terms), high.written(terms));
    }
    return high.isNumber() || (constant.signum() > 0 && !low.isNumber())
        ? Formula.atMost(low.written(terms), plus(low).written(terms))
        : Formula.atMost(high.minus(this).written(terms), high.written(terms));
  }
}
