package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.matrix;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.variable;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.TermParts;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Cuts the range of a quantifier down to what a loop has been through, or has still before it. */
final class Restrictions {
  private static final int MOST_COUNTERS = 3;
  private static final int MOST_VARIABLES = 3;

  /** A quantifier as the conditions on its variables, and what it says under them. */
  record Matrix(
      boolean universal,
      List<Variable> variables,
      List<Expr> range,
      Expr claim,
      List<Attribute> attributes) {
    static Matrix of(Expr.Quantifier quantifier) {
      List<Expr> range = new ArrayList<>();
      Expr claim = matrix(quantifier);
      while (quantifier.universal()
          && claim instanceof Expr.Binary guarded
          && guarded.op() == BinaryOp.IMPLIES) {
        range.addAll(TermParts.operands(guarded.left(), BinaryOp.AND));
        claim = guarded.right();
      }
      if (!quantifier.universal()) {
        range.addAll(TermParts.operands(claim, BinaryOp.AND));
        claim = range.remove(range.size() - 1);
      }
      range.removeIf(Matrix::isEvident);
      return new Matrix(
          quantifier.universal(), quantifier.variables(), range, claim, quantifier.attributes());
    }

    /**
     * As {@code 0 <= 0} and {@code n - 1 < n} are, which the arguments of a predicate leave in its
     * body.
     */
    private static boolean isEvident(Expr condition) {
      return condition instanceof Expr.Binary test
          && (test.op() == BinaryOp.LE
              ? test.left().equals(test.right())
              : test.op() == BinaryOp.LT
                  && test.left() instanceof Expr.Binary less
                  && less.op() == BinaryOp.SUB
                  && less.left().equals(test.right())
                  && TermParts.isNumber(less.right(), 1));
    }

    Expr formula() {
      Expr body =
          range.isEmpty() ? claim : universal ? implies(and(range), claim) : and(and(range), claim);
      return variables.isEmpty()
          ? body
          : new Expr.Quantifier(
              Span.NONE, Type.Basic.BOOL, universal, variables, null, body, attributes);
    }

    /** The condition goes after the bounds, and so before whatever needs it to be well-formed. */
    Matrix narrowed(Expr condition) {
      List<Expr> more = new ArrayList<>(range);
      more.add(
          Promises.isSubstantial(condition)
              ? range.size()
              : (int)
                  range.stream()
                      .takeWhile(
                          each ->
                              !TermParts.has(each, Expr.Index.class)
                                  && !TermParts.has(each, Expr.Call.class))
                      .count(),
          condition);
      return new Matrix(universal, variables, more, claim, attributes);
    }

    /**
     * With a bound in place of the one that a variable has on that side, or beside it if that names
     * another variable.
     */
    Matrix bounded(Expr.Var k, Expr.Binary bound) {
      boolean isUpper = bound.left().equals(k);
      for (int i = 0; i < range.size(); i++) {
        if (range.get(i) instanceof Expr.Binary old
            && (old.op() == BinaryOp.LT || old.op() == BinaryOp.LE)
            && (isUpper ? old.left() : old.right()).equals(k)
            && Collections.disjoint(
                TermParts.free(isUpper ? old.right() : old.left()), variables)) {
          List<Expr> other = new ArrayList<>(range);
          other.set(i, bound);
          return new Matrix(universal, variables, other, claim, attributes);
        }
      }
      return narrowed(bound);
    }

    /** For one value of a variable, without the bounds that then say nothing about the others. */
    Matrix at(Variable variable, Expr value) {
      List<Variable> others = variables.stream().filter(each -> !each.equals(variable)).toList();
      UnaryOperator<Expr> put = term -> Instantiation.substitute(term, Map.of(variable, value));
      return new Matrix(
          universal,
          others,
          range.stream()
              .filter(
                  each ->
                      !Collections.disjoint(TermParts.free(each), others)
                          || TermParts.has(each, Expr.Index.class)
                          || Promises.isSubstantial(each))
              .map(put)
              .toList(),
          put.apply(claim),
          List.of());
    }
  }

  private final LoopStudy study;
  private final LoopSite loop;
  private final Set<Expr> found = new LinkedHashSet<>();

  private Restrictions(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
  }

  /**
   * @param asWhole whether to cut the quantifier itself, and not only its instances for the loops
   *     around
   */
  static Set<Expr> of(LoopStudy study, Expr.Quantifier quantifier, boolean asWhole) {
    Restrictions restrictions = new Restrictions(study);
    Matrix matrix = Matrix.of(quantifier);
    if (asWhole) {
      restrictions.cut(matrix);
    }
    instances(study, matrix).forEach(restrictions::cut);
    return restrictions.found;
  }

  /** What it says of the position that a loop around this one has come to. */
  static List<Matrix> instances(LoopStudy study, Matrix matrix) {
    List<Matrix> found = new ArrayList<>();
    for (Expr outer : study.allCounters()) {
      for (Variable variable : matrix.variables()) {
        if (study.loop.isSteady(outer) && study.terms.isInteger(use(variable))) {
          Matrix instance = matrix.at(variable, outer);
          found.add(
              instance.variables().isEmpty() && instance.claim() instanceof Expr.Quantifier inner
                  ? Matrix.of(inner)
                  : instance);
        }
      }
    }
    return found;
  }

  private void cut(Matrix matrix) {
    for (Variable variable : matrix.variables().stream().limit(MOST_VARIABLES).toList()) {
      Expr.Var k = use(variable);
      for (Expr i :
          study.terms.isInteger(k)
                  && matrix.range().stream()
                      .noneMatch(
                          each ->
                              each instanceof Expr.Binary fixing
                                  && (fixing.op() == BinaryOp.EQ || fixing.op() == BinaryOp.IN)
                                  && fixing.left().equals(k))
              ? loop.counters().stream().limit(MOST_COUNTERS).toList()
              : List.<Expr>of()) {
        for (Expr bound : List.of(less(k, i), atMost(k, i), atMost(i, k), less(i, k))) {
          found.add(matrix.bounded(k, (Expr.Binary) bound).formula());
        }
        // A counter may pass the end of the range, or the range stop short of the counter's.
        if (matrix.range().stream()
                .anyMatch(
                    bound ->
                        bound instanceof Expr.Binary upper
                            && upper.left().equals(k)
                            && upper.right() instanceof Expr.Binary end
                            && !loop.limits().contains(end))
            || loop.guard.size() > 1
            || !loop.writes.stream()
                .filter(write -> write.target().equals(i))
                .allMatch(
                    write -> write.value().equals(study.terms.plus(i, loop.falls(i) ? -1 : 1)))) {
          found.add(matrix.narrowed(loop.falls(i) ? less(i, k) : less(k, i)).formula());
        }
      }
      for (Expr condition : matrix.range()) {
        if (condition instanceof Expr.Binary member
            && member.op() == BinaryOp.IN
            && member.left().equals(k)
            && !Bodies.isName(member.right())
            && loop.canSay(member.right())) {
          study
              .milestones
              .stillLeft(member.right(), Milestones.Reach.CURSORS)
              .forEach(
                  left -> found.add(matrix.narrowed(relation(k, BinaryOp.NOT_IN, left)).formula()));
        }
      }
      for (Expr collection : loop.changed) {
        if ((study.terms.base(collection) instanceof Type.Collection
                || study.terms.base(collection) instanceof Type.MapOf)
            && !(study.terms.isSeq(collection) && study.terms.isInteger(k))
            && TypeRelations.sameHead(
                study.terms.base(k),
                study.terms.base(variable("", study.terms.elementType(collection))))) {
          found.add(matrix.narrowed(relation(k, BinaryOp.NOT_IN, collection)).formula());
          found.add(matrix.narrowed(in(k, collection)).formula());
        }
      }
    }
  }
}
