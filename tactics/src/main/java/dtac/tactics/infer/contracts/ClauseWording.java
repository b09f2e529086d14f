package dtac.tactics.infer.contracts;

import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Joins the chosen clauses as a person would: bounds into chains, and cases with one condition into
 * one.
 *
 * @param isTotal whether a formula is always well-formed
 * @param fixed those that must stay as they are
 */
record ClauseWording(Predicate<Expr> isTotal, Set<Expr> fixed) {

  /** A formula moves up past others only if it is always well-formed. */
  List<Expr> joined(List<Expr> formulas) {
    List<Expr> joined = new ArrayList<>();
    for (Expr formula :
        formulas.stream().map(each -> fixed.contains(each) ? each : resultFirst(each)).toList()) {
      int place = joined.size();
      Expr both = null;
      while (both == null && place > 0 && (place == joined.size() || isTotal.test(formula))) {
        place--;
        both =
            fixed.contains(formula) || fixed.contains(joined.get(place))
                ? null
                : join(joined.get(place), formula);
      }
      if (both == null) {
        joined.add(formula);
      } else {
        joined.set(place, both);
      }
    }
    return joined.size() < formulas.size() ? joined(joined) : joined;
  }

  private static @Nullable Expr join(Expr first, Expr second) {
    if (first instanceof Expr.Binary one
        && one.op() == BinaryOp.IMPLIES
        && second instanceof Expr.Binary other
        && other.op() == BinaryOp.IMPLIES) {
      if (one.left().equals(other.left())) {
        Expr chain = chain(one.right(), other.right());
        return Formula.implies(
            one.left(), chain == null ? Formula.and(one.right(), other.right()) : chain);
      }
      Expr.Binary positive = one.left() instanceof Expr.Var ? one : other;
      return positive.left() instanceof Expr.Var
              && Formula.opposite(one.left()).equals(other.left())
              && Formula.opposite(one.right()).equals(other.right())
          ? Formula.relation(positive.left(), BinaryOp.IFF, positive.right())
          : null;
    }
    return chain(first, second);
  }

  private static @Nullable Expr chain(Expr first, Expr second) {
    List<Expr.Binary> one = rising(first);
    List<Expr.Binary> other = rising(second);
    if (one.isEmpty() || other.isEmpty()) {
      return null;
    }
    boolean follows = meet(one, other);
    if (follows && meet(other, one) && one.size() + other.size() == 2) {
      return Formula.equal(one.get(0).left(), one.get(0).right());
    }
    return follows || meet(other, one)
        ? Formula.and(
            Stream.<Expr>concat((follows ? one : other).stream(), (follows ? other : one).stream())
                .toList())
        : null;
  }

  private static boolean meet(List<Expr.Binary> low, List<Expr.Binary> high) {
    return low.get(low.size() - 1).right().equals(high.get(0).left())
        && !Tidier.isLiteral(high.get(0).left());
  }

  /** The links of a chain of {@code <} and {@code <=}; none for another formula. */
  private static List<Expr.Binary> rising(Expr formula) {
    List<Expr.Binary> links =
        formula instanceof Expr.Binary test && TermParts.isComparison(test)
            ? List.of(test)
            : TermParts.links(formula);
    return links.stream().allMatch(link -> link.op() == BinaryOp.LT || link.op() == BinaryOp.LE)
        ? links
        : List.of();
  }

  private static Expr resultFirst(Expr formula) {
    if (!(formula instanceof Expr.Binary equation)
        || (equation.op() != BinaryOp.EQ && equation.op() != BinaryOp.IFF)) {
      return formula;
    }
    BinaryOp op =
        equation.left().type() == Type.Basic.BOOL
                && (equation.left() instanceof Expr.Binary
                    || equation.right() instanceof Expr.Binary)
            ? BinaryOp.IFF
            : equation.op();
    return isResult(equation.right()) && !isResult(equation.left())
        ? Formula.relation(equation.right(), op, equation.left())
        : Formula.relation(equation.left(), op, equation.right());
  }

  private static boolean isResult(Expr term) {
    return term instanceof Expr.Var use && use.variable().kind() == Variable.Kind.OUT;
  }
}
