package dtac.tactics.infer.invariants;

import dtac.front.source.Span;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.Course;
import dtac.tactics.infer.view.LoopSite;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Formulas that matter to a loop, taken apart: into conjuncts, the sides of connectives and the
 * bodies of predicates.
 */
final class Promises {
  private static final int MOST_UNFOLDINGS = 3;
  private static final int MOST_PARTS = 60;
  private static final int LARGEST = 150;

  /** Each part, and whether its opposite matters as well. */
  final Map<Expr, Boolean> parts = new LinkedHashMap<>();

  /** The small conditions under which parts stand. */
  final Set<Expr> conditions = new LinkedHashSet<>();

  private final LoopSite loop;
  private final TermTidier tidier;

  Promises(LoopSite loop) {
    this.loop = loop;
    this.tidier = new TermTidier(loop);
  }

  void add(Expr whole) {
    add(tidier.tidied(whole), false, MOST_UNFOLDINGS);
  }

  /** A formula that is to hold at the end of a course. */
  void add(Course course, Expr whole) {
    course.conditions().stream()
        .filter(test -> Bodies.names(test).size() == 1 && loop.mayChange(test))
        .forEach(this::addCondition);
    add(course.before(whole));
  }

  /**
   * A range that a growing result measures is only in the end what a promise means, so it adds that
   * one.
   */
  void addFinalRanges() {
    List<Expr> all = List.copyOf(parts.keySet());
    for (Expr part : all) {
      if (part instanceof Expr.Binary equation
          && equation.op() == BinaryOp.EQ
          && loop.member.terms.isInteger(equation.left())) {
        Expr moving = loop.isSteady(equation.left()) ? equation.right() : equation.left();
        Expr end = loop.isSteady(equation.left()) ? equation.left() : equation.right();
        if (loop.isSteady(end) && !loop.isSteady(moving) && !Bodies.isName(moving)) {
          all.stream()
              .filter(
                  other ->
                      other instanceof Expr.Quantifier && TermParts.all(other).contains(moving))
              .forEach(other -> add(Rewriting.replace(other, moving, end)));
        }
      }
    }
  }

  private void addCondition(Expr condition) {
    if (loop.canSay(condition)
        && !TermParts.has(condition, Expr.Quantifier.class)
        && !Bodies.names(condition).isEmpty()) {
      conditions.add(condition);
    }
  }

  private void add(Expr whole, boolean eitherWay, int depth) {
    for (Expr e : TermParts.conjuncts(tidier.localised(whole))) {
      if (TermParts.find(e, Expr.Index.class).stream()
          .anyMatch(element -> appended(element) != null)) {
        lastInstance(e, depth);
        if (loop.outer == null) {
          add(withoutAppends(e), false, depth);
        }
        continue;
      }
      Boolean known = parts.get(e);
      if (parts.size() >= MOST_PARTS || (known != null && (known || !eitherWay))) {
        continue;
      }
      if (e instanceof Expr.Binary equation
          && equation.op() == BinaryOp.EQ
          && equation.right() instanceof Expr.Conditional choice) {
        side(choice.test(), true, depth);
        if (Bodies.names(equation.left()).isEmpty()) {
          continue;
        }
      }
      if (!TermParts.links(e).isEmpty()) {
        TermParts.links(e).forEach(link -> add(link, false, 0));
        continue;
      }
      if (!Bodies.names(e).isEmpty() || TermParts.has(e, Expr.This.class)) {
        if (TermParts.all(e).size() <= LARGEST
            && !(loop.outer != null && extendsASlice(e))
            && !(e instanceof Expr.Conditional && !loop.mayChange(e))
            && !(e instanceof Expr.Binary both
                && isConnective(both)
                && Bodies.names(both.left()).isEmpty())) {
          parts.put(e, eitherWay);
        }
        split(e, eitherWay, depth);
      }
    }
  }

  /** The element in {@code (row + [element])[k]}; null for another term. */
  private static @Nullable Expr appended(Expr part) {
    return part instanceof Expr.Index element
            && element.collection() instanceof Expr.Binary longer
            && longer.right() instanceof Expr.Display display
            && display.elements().size() == 1
        ? display.elements().get(0)
        : null;
  }

  /** As an invariant, such a claim would only move the outer loop's check into the inner loop. */
  private boolean extendsASlice(Expr claim) {
    return TermParts.find(claim, Expr.Binary.class).stream()
        .anyMatch(
            join ->
                join.op() == BinaryOp.ADD
                    && join.right() instanceof Expr.Display
                    && join.left() instanceof Expr.Slice
                    && !loop.isSteady(join));
  }

  /** What a claim says of the elements that were there before others were appended. */
  private static Expr withoutAppends(Expr claim) {
    return Rewriting.rewrite(
        claim,
        (part, parent) ->
            part instanceof Expr.Index element && appended(element) != null
                ? withoutAppends(
                    new Expr.Index(
                        Span.NONE,
                        element.type(),
                        ((Expr.Binary) element.collection()).left(),
                        element.indices()))
                : null);
  }

  /**
   * Of a claim about a sequence with one more element, only what it says of that element is new.
   */
  private void lastInstance(Expr claim, int depth) {
    LoopSite outer = loop.outer;
    if (outer != null
        && !outer.counters().isEmpty()
        && claim instanceof Expr.Quantifier all
        && all.universal()) {
      Expr position = outer.counters().get(0);
      Expr instance =
          Rewriting.rewrite(
              Restrictions.Matrix.of(all).at(all.variables().get(0), position).formula(),
              (part, parent) ->
                  part instanceof Expr.Index element && element.indices().get(0).equals(position)
                      ? appended(part)
                      : null);
      if (TermParts.find(instance, Expr.Index.class).stream()
          .noneMatch(element -> appended(element) != null)) {
        add(tidier.tidied(instance), false, depth);
      }
    }
  }

  private void split(Expr e, boolean eitherWay, int depth) {
    if (e instanceof Expr.Binary both && isConnective(both)) {
      side(both.left(), both.op() != BinaryOp.OR || eitherWay, depth);
      side(both.right(), both.op() == BinaryOp.IFF || both.op() == BinaryOp.EQ || eitherWay, depth);
    } else if (e instanceof Expr.Conditional choice) {
      side(choice.test(), true, depth);
      add(choice.then(), eitherWay, depth);
      add(choice.otherwise(), eitherWay, depth);
    } else if (e instanceof Expr.Unary not && not.op() == Expr.UnaryOp.NOT) {
      side(not.operand(), true, depth);
    } else if (e instanceof Expr.Call call
        && depth > 0
        && !loop.member.callees.anyRecursive(List.of(call))) {
      Expr definition = loop.member.callees.unfold(call);
      if (definition != null) {
        add(tidier.tidied(definition), eitherWay, depth - 1);
      }
    }
  }

  private void side(Expr side, boolean eitherWay, int depth) {
    if (isSubstantial(side)) {
      add(side, eitherWay, depth);
    } else {
      addCondition(side);
      if (loop.mayChange(side) || TermParts.has(side, Expr.Index.class)) {
        add(side, false, depth);
      }
    }
  }

  boolean isConnective(Expr.Binary e) {
    return e.op().compareTo(BinaryOp.EQ) <= 0 && loop.member.terms.isTruth(e.left());
  }

  static boolean isSubstantial(Expr e) {
    return TermParts.all(e).stream()
        .anyMatch(
            part ->
                part instanceof Expr.Quantifier
                    || isCall(part)
                    || part instanceof Expr.Slice
                    || part instanceof Expr.SetComprehension
                    || (part instanceof Expr.Unary bag && bag.op() == Expr.UnaryOp.MULTISET_OF)
                    || (part instanceof Expr.Binary test
                        && (test.op() == BinaryOp.IN || test.op() == BinaryOp.NOT_IN)));
  }

  static boolean isCall(Expr e) {
    return e instanceof Expr.Call
        || e instanceof Expr.Apply
        || (e instanceof Expr.Construct value && !value.arguments().isEmpty());
  }
}
