package dtac.tactics.sample;

import dtac.eval.value.IntValue;
import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the terms that are, in all samples, a linear combination of earlier terms. */
public final class Equations {
  private static final int MOST_TERMS = 5;
  private static final int COEFFICIENT_BITS = 7;

  /** Values in the states, and the multiples of terms whose sum they are. */
  private record Row(List<BigInteger> values, Map<Expr, BigInteger> multiples, int pivot) {}

  private final Samples samples;
  private final List<Row> basis = new ArrayList<>();

  public Equations(Samples samples) {
    this.samples = samples;
    add(Formula.ONE);
  }

  /** An equation that gives the term by earlier ones; null if there is no short one. */
  public @Nullable Expr add(Expr term) {
    Column seen = samples.column(term);
    List<IntValue> integers = seen == null ? null : seen.integers();
    if (integers == null) {
      return null;
    }
    List<BigInteger> values = new ArrayList<>(integers.stream().map(IntValue::exact).toList());
    Map<Expr, BigInteger> multiples = new LinkedHashMap<>(Map.of(term, BigInteger.ONE));
    for (Row row : basis) {
      eliminate(row, values, multiples);
    }
    int pivot =
        IntStream.range(0, values.size())
            .filter(i -> values.get(i).signum() != 0)
            .findFirst()
            .orElse(-1);
    if (pivot >= 0) {
      basis.add(new Row(values, multiples, pivot));
      return null;
    }
    multiples.values().removeIf(multiple -> multiple.signum() == 0);
    return multiples.containsKey(term)
            && multiples.size() <= MOST_TERMS
            && multiples.values().stream().allMatch(each -> each.bitLength() <= COEFFICIENT_BITS)
        ? Formula.equal(
            side(multiples, multiples.get(term).signum()),
            side(multiples, -multiples.get(term).signum()))
        : null;
  }

  private static void eliminate(Row row, List<BigInteger> values, Map<Expr, BigInteger> multiples) {
    BigInteger theirs = values.get(row.pivot());
    BigInteger ours = row.values().get(row.pivot());
    if (theirs.signum() == 0) {
      return;
    }
    for (int i = 0; i < values.size(); i++) {
      values.set(i, values.get(i).multiply(ours).subtract(row.values().get(i).multiply(theirs)));
    }
    multiples.replaceAll((term, multiple) -> multiple.multiply(ours));
    row.multiples()
        .forEach(
            (term, multiple) ->
                multiples.merge(term, multiple.multiply(theirs).negate(), BigInteger::add));
    BigInteger common = multiples.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
    if (common.compareTo(BigInteger.ONE) > 0) {
      values.replaceAll(value -> value.divide(common));
      multiples.replaceAll((term, multiple) -> multiple.divide(common));
    }
  }

  private Expr side(Map<Expr, BigInteger> multiples, int sign) {
    TermBuilder terms = samples.terms();
    List<Expr> parts = new ArrayList<>();
    multiples.forEach(
        (term, multiple) -> {
          Expr factor = Formula.number(multiple.abs());
          if (multiple.signum() == sign) {
            parts.add(
                term.equals(Formula.ONE)
                    ? factor
                    : factor.equals(Formula.ONE)
                        ? term
                        : TermParts.operands(term, BinaryOp.MUL).stream()
                            .reduce(factor, terms::times));
          }
        });
    return parts.stream()
        .sorted(Comparator.comparing(Expr.IntLiteral.class::isInstance))
        .reduce(terms::plus)
        .orElse(Formula.ZERO);
  }
}
