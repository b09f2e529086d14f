package dtac.tactics.infer.logic;

import dtac.front.term.Formula;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Finds the quantifiers that a formula states, also inside its predicates, and what they stand
 * under.
 */
public record StatedQuantifiers(Reducer reducer) {
  private static final int DEEPEST = 3;

  /**
   * Under the conditions, the formula says that for all or for some values of the variables the
   * body holds.
   */
  public record Stated(
      List<Expr> conditions, boolean universal, List<Variable> variables, Expr body) {}

  public List<Stated> quantifiers(Expr formula) {
    List<Stated> found = new ArrayList<>();
    walk(formula, true, List.of(), DEEPEST, found);
    return found;
  }

  private void walk(
      Expr formula, boolean holds, List<Expr> conditions, int depth, List<Stated> found) {
    Vocabulary words = reducer.words();
    if (formula instanceof Expr.Quantifier e) {
      found.add(
          new Stated(
              conditions,
              e.universal() == holds,
              e.variables(),
              holds ? Formula.matrix(e) : denied(Formula.matrix(e), e.universal())));
    } else if (formula instanceof Expr.Unary e && e.op() == Expr.UnaryOp.NOT) {
      walk(e.operand(), !holds, conditions, depth, found);
    } else if (formula instanceof Expr.Conditional e) {
      walk(e.then(), holds, with(conditions, e.test()), depth, found);
      walk(e.otherwise(), holds, with(conditions, words.opposite(e.test())), depth, found);
    } else if (formula instanceof Expr.Call e && depth > 0) {
      Expr body = reducer.unfold(e);
      if (body != null) {
        walk(body, holds, conditions, words.isRecursive(e) ? 0 : depth - 1, found);
      }
    } else if (formula instanceof Expr.Binary e
        && words.terms.isTruth(e.left())
        && e.op() != BinaryOp.IN
        && e.op() != BinaryOp.NOT_IN) {
      connective(e, holds, conditions, depth, found);
    }
  }

  private void connective(
      Expr.Binary e, boolean holds, List<Expr> conditions, int depth, List<Stated> found) {
    if (e.op() == BinaryOp.IFF || e.op() == BinaryOp.EQ) {
      if (holds) {
        for (List<Expr> sides :
            List.of(List.of(e.left(), e.right()), List.of(e.right(), e.left()))) {
          walk(sides.get(1), true, with(conditions, sides.get(0)), depth, found);
          walk(sides.get(1), false, with(conditions, signed(sides.get(0), false)), depth, found);
        }
      }
    } else if (e.op() != BinaryOp.NE) {
      boolean left = holds != (e.op() == BinaryOp.IMPLIES);
      boolean isEither = (e.op() == BinaryOp.AND) != holds;
      // The right side may be well-formed only once the left has been looked at.
      walk(
          e.left(),
          left,
          isEither ? with(conditions, signed(e.right(), !holds)) : conditions,
          depth,
          found);
      walk(
          e.right(),
          holds,
          isEither ? with(conditions, signed(e.left(), !left)) : conditions,
          depth,
          found);
    }
  }

  private Expr signed(Expr formula, boolean holds) {
    return holds ? formula : reducer.words().opposite(formula);
  }

  /** The negation of a matrix, in the form that suits the other quantifier. */
  public Expr denied(Expr matrix, boolean wasUniversal) {
    if (wasUniversal) {
      return matrix instanceof Expr.Binary e && e.op() == BinaryOp.IMPLIES
          ? Formula.and(e.left(), denied(e.right(), true))
          : signed(matrix, false);
    }
    List<Expr> parts = TermParts.conjuncts(matrix);
    Expr last = signed(parts.get(parts.size() - 1), false);
    return parts.size() == 1
        ? last
        : Formula.implies(Formula.and(parts.subList(0, parts.size() - 1)), last);
  }

  private static List<Expr> with(List<Expr> conditions, Expr more) {
    return Stream.concat(conditions.stream(), Stream.of(more)).toList();
  }
}
