package dtac.tactics.infer.bank;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.logic.LinearSum;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The steps of algebra between the products of a bank. Written out, they leave the solver nothing
 * to be lucky about.
 */
public final class ProductLaws {
  private static final int MOST_PRODUCTS = 10;

  private ProductLaws() {}

  public static List<Law> of(Vocabulary words, TermBank bank) {
    List<TermBank.Entry> products =
        bank.entries().stream()
            .filter(
                each ->
                    each.term() instanceof Expr.Binary e
                        && e.op() == BinaryOp.MUL
                        && words.isNonlinear(e))
            .limit(MOST_PRODUCTS)
            .toList();
    List<Law> found = new ArrayList<>();
    for (TermBank.Entry entry : products) {
      for (List<Expr> factors : orders(entry.term())) {
        Expr regrouped = regrouped(words.terms, factors.get(0), factors.get(1));
        if (regrouped != null) {
          found.add(new Law(List.of(), entry.term(), regrouped, entry.cost() + 3));
        }
        for (TermBank.Entry other : products) {
          for (List<Expr> others : orders(other.term())) {
            LinearSum gap = words.sum(factors.get(1)).minus(words.sum(others.get(1)));
            if (words.table.same(factors.get(0), others.get(0))
                && gap.summands().isEmpty()
                && gap.constant().signum() > 0) {
              Expr rest =
                  gap.plus(-1).isZero()
                      ? factors.get(0)
                      : words.terms.times(gap.term(words.terms), factors.get(0));
              found.add(
                  new Law(
                      List.of(),
                      entry.term(),
                      words.terms.plus(rest, other.term()),
                      Math.min(entry.cost(), other.cost()) + 1));
            }
          }
        }
      }
    }
    return found;
  }

  private static List<List<Expr>> orders(Expr product) {
    Expr.Binary e = (Expr.Binary) product;
    return List.of(List.of(e.left(), e.right()), List.of(e.right(), e.left()));
  }

  /** The factor taken into a sum or another product; null if the other is neither. */
  private static @Nullable Expr regrouped(TermBuilder terms, Expr factor, Expr other) {
    if (!(other instanceof Expr.Binary e)) {
      return null;
    }
    Expr first = terms.times(factor, e.left());
    return e.op() == BinaryOp.MUL
        ? terms.times(first, e.right())
        : e.op() == BinaryOp.ADD || e.op() == BinaryOp.SUB
            ? terms.operation(
                first,
                e.op(),
                TermParts.isNumber(e.right(), 1) ? factor : terms.times(factor, e.right()))
            : null;
  }
}
