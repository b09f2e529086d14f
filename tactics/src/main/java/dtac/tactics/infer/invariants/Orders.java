package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.chain;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;
import static dtac.front.term.Formula.within;

import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Candidate invariants for a loop that rearranges an array by comparing its elements. */
public final class Orders {
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Expr a;
  private final BinaryOp order;
  private final Expr.Var k;
  private final Expr.Var l;
  private final Expr low;
  private final Expr high;
  private final Set<Expr> found;

  private Orders(LoopSite loop, Expr array, BinaryOp order, Set<Expr> found) {
    this.loop = loop;
    this.terms = loop.member.terms;
    this.a = array;
    this.order = order;
    this.found = found;
    this.k = loop.position("k");
    this.l = loop.position("l");
    LoopSite top = loop.outermost();
    this.low =
        top.counters().stream()
            .flatMap(counter -> Stream.ofNullable(top.start(counter)))
            .filter(start -> top.member.parameters.contains(start) && !top.limits().contains(ZERO))
            .findFirst()
            .orElse(ZERO);
    this.high =
        top.limits().stream()
            .filter(top.member.parameters::contains)
            .findFirst()
            .orElse(terms.size(array));
  }

  public static List<Expr> of(LoopSite loop, BinaryOp order) {
    Set<Expr> found = new LinkedHashSet<>();
    LoopSite top = loop.outermost();
    for (Expr array : top.writtenArrays()) {
      if (isCompared(top, array)) {
        Orders orders = new Orders(loop, array, order, found);
        if (loop.outer == null) {
          orders.progress();
        } else {
          top.counters().stream().limit(1).forEach(orders::pass);
        }
      }
    }
    return List.copyOf(found);
  }

  /** Whether the loop compares elements, or leaves that to members that it calls. */
  private static boolean isCompared(LoopSite loop, Expr array) {
    return loop.findInBody(Expr.Binary.class).stream()
            .anyMatch(
                test ->
                    TermParts.isComparison(test)
                        && test.op() != BinaryOp.EQ
                        && test.op() != BinaryOp.NE
                        && TermParts.find(test, Expr.Index.class).stream()
                            .anyMatch(element -> element.collection().equals(array)))
        || Stream.concat(
                loop.findInBody(Expr.Call.class).stream(),
                Bodies.statements(loop.body, Stmt.Call.class).stream()
                    .flatMap(call -> call.arguments().stream().map(Rewriting::plain)))
            .anyMatch(term -> Bodies.names(term).contains(array));
  }

  /** A part at one end is in order, or even in its final place. */
  private void progress() {
    loop.member.ensures.stream()
        .filter(clause -> TermParts.has(clause, Expr.Old.class))
        .forEach(found::add);
    for (Expr i : loop.counters().stream().limit(1).toList()) {
      for (Expr edge : List.of(i, terms.plus(i, 1), terms.minus(high, i))) {
        pairs(less(l, edge));
        pairs(less(l, high), less(k, edge));
        pairs(less(l, high), atMost(edge, l));
      }
    }
  }

  /** An inner loop carries an extreme along, or moves one element into an ordered part. */
  private void pass(Expr i) {
    for (Expr j : loop.counters().stream().limit(1).toList()) {
      for (Expr at : List.of(j, terms.plus(j, -1))) {
        each(within(low, k, j), element(k), element(at));
      }
      each(chain(j, BinaryOp.LT, k, BinaryOp.LT, high), element(j), element(k));
      for (Expr best :
          Stream.concat(Stream.of(i), loop.changedIntegers().stream())
              .filter(name -> !name.equals(j))
              .toList()) {
        each(within(i, k, j), element(best), element(k));
        each(within(low, k, j), element(k), element(best));
      }
      for (Expr hole : List.of(j, terms.plus(j, 1))) {
        pairs(atMost(l, i), unequal(l, hole));
        loop.initial.forEach(
            (held, value) -> {
              if (value instanceof Expr.Index element && element.collection().equals(a)) {
                pairs(atMost(l, i), unequal(l, hole), unequal(k, hole));
                each(chain(hole, BinaryOp.LT, k, BinaryOp.LE, i), held, element(k));
                found.add(
                    equal(
                        terms.multiset(terms.update(terms.contents(a), hole, held)),
                        terms.multiset(old(terms.contents(a)))));
              }
            });
      }
    }
  }

  private Expr element(Expr index) {
    return terms.element(a, index);
  }

  /** For {@code low <= k < l} and some more conditions. */
  private void pairs(Expr... conditions) {
    Expr range = and(Stream.concat(Stream.of(within(low, k, l)), Stream.of(conditions)).toList());
    found.add(
        forall(
            List.of(k.variable(), l.variable()),
            implies(range, relation(element(k), order, element(l)))));
  }

  private void each(Expr range, Expr first, Expr second) {
    found.add(forall(k, range, relation(first, order, second)));
  }
}
