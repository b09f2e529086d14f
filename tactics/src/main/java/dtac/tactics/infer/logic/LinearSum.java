package dtac.tactics.infer.logic;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An integer term as a number plus multiples of terms that are no sums. */
public record LinearSum(Map<Integer, Summand> summands, BigInteger constant) {
  /** A multiple of a term. */
  public record Summand(Expr term, BigInteger factor) {}

  public static final LinearSum ZERO = new LinearSum(Map.of(), BigInteger.ZERO);

  /** The lengths of slices, displays and concatenations are worked out. */
  public static LinearSum of(Expr term, TermTable table, TermBuilder terms) {
    if (term instanceof Expr.IntLiteral literal) {
      return new LinearSum(Map.of(), literal.value());
    } else if (term instanceof Expr.Binary e
        && (e.op() == BinaryOp.ADD || e.op() == BinaryOp.SUB)) {
      LinearSum right = of(e.right(), table, terms);
      return of(e.left(), table, terms).plus(e.op() == BinaryOp.ADD ? right : right.negated());
    } else if (term instanceof Expr.Binary e
        && e.op() == BinaryOp.MUL
        && e.left() instanceof Expr.IntLiteral factor) {
      return of(e.right(), table, terms).times(factor.value());
    } else if (term instanceof Expr.Binary e
        && e.op() == BinaryOp.MUL
        && e.right() instanceof Expr.IntLiteral factor) {
      return of(e.left(), table, terms).times(factor.value());
    } else if (term instanceof Expr.Unary e && e.op() == Expr.UnaryOp.NEGATE) {
      return of(e.operand(), table, terms).negated();
    } else if (term instanceof Expr.Unary e
        && e.op() == Expr.UnaryOp.CARDINALITY
        && terms.isSeq(e.operand())) {
      return length(e.operand(), table, terms);
    }
    return single(term, table);
  }

  /** That of a sequence or an array. */
  public static LinearSum length(Expr sequence, TermTable table, TermBuilder terms) {
    if (sequence instanceof Expr.Slice e) {
      LinearSum to =
          e.to() == null ? length(e.collection(), table, terms) : of(e.to(), table, terms);
      return e.from() == null ? to : to.minus(of(e.from(), table, terms));
    } else if (sequence instanceof Expr.Display e) {
      return ZERO.plus(e.elements().size());
    } else if (sequence instanceof Expr.Binary e && e.op() == BinaryOp.ADD) {
      return length(e.left(), table, terms).plus(length(e.right(), table, terms));
    }
    return sequence instanceof Expr.Update e
        ? length(e.collection(), table, terms)
        : single(terms.size(sequence), table);
  }

  private static LinearSum single(Expr term, TermTable table) {
    return new LinearSum(
        Map.of(table.number(term), new Summand(term, BigInteger.ONE)), BigInteger.ZERO);
  }

  public LinearSum plus(LinearSum other) {
    Map<Integer, Summand> all = new LinkedHashMap<>(summands);
    other.summands.forEach(
        (number, more) ->
            all.merge(
                number, more, (one, two) -> new Summand(one.term, one.factor.add(two.factor))));
    all.values().removeIf(each -> each.factor.signum() == 0);
    return new LinearSum(all, constant.add(other.constant));
  }

  public LinearSum plus(int amount) {
    return new LinearSum(summands, constant.add(BigInteger.valueOf(amount)));
  }

  public LinearSum minus(LinearSum other) {
    return plus(other.negated());
  }

  public LinearSum negated() {
    return times(BigInteger.ONE.negate());
  }

  private LinearSum times(BigInteger factor) {
    Map<Integer, Summand> all = new LinkedHashMap<>();
    summands.forEach(
        (number, each) -> all.put(number, new Summand(each.term, each.factor.multiply(factor))));
    return factor.signum() == 0 ? ZERO : new LinearSum(all, constant.multiply(factor));
  }

  public boolean isZero() {
    return summands.isEmpty() && constant.signum() == 0;
  }

  /** With what is added first, and the number last. */
  public Expr term(TermBuilder terms) {
    List<Expr> added = new ArrayList<>();
    List<Expr> taken = new ArrayList<>();
    for (Summand each : summands.values()) {
      BigInteger times = each.factor.abs();
      (each.factor.signum() > 0 ? added : taken)
          .add(
              times.equals(BigInteger.ONE)
                  ? each.term
                  : terms.times(Formula.number(times), each.term));
    }
    if (summands.isEmpty()) {
      return Formula.number(constant);
    }
    if (added.isEmpty()) {
      return taken.stream().reduce(Formula.number(constant), terms::minus);
    }
    Expr sum =
        taken.stream().reduce(added.stream().reduce(terms::plus).orElseThrow(), terms::minus);
    return constant.signum() == 0
        ? sum
        : terms.operation(
            sum,
            constant.signum() > 0 ? BinaryOp.ADD : BinaryOp.SUB,
            Formula.number(constant.abs()));
  }
}
