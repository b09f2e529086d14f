package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.chain;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.exists;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.not;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.within;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Candidate invariants from what a loop's body does: the same, for every round so far. */
public final class Effects {
  private final LoopSite loop;
  private final MemberView member;
  private final TermBuilder terms;
  private final Expr.Var k;
  private final Set<Expr> found = new LinkedHashSet<>();

  private Effects(LoopSite loop) {
    this.loop = loop;
    this.member = loop.member;
    this.terms = member.terms;
    this.k = loop.position("k");
  }

  public static List<Expr> of(LoopSite loop) {
    Effects effects = new Effects(loop);
    loop.writtenArrays().stream().filter(effects::isOldArray).forEach(effects::array);
    for (Expr counter : loop.counters()) {
      effects.tests(counter);
      loop.writes.forEach(write -> effects.write(write, counter));
    }
    if (loop.counters().size() > 1) {
      loop.findInBody(Expr.Binary.class).stream()
          .filter(TermParts::isComparison)
          .forEach(effects::narrowing);
    }
    return List.copyOf(effects.found);
  }

  /** The values that a counter has been through, whichever way it runs. */
  private List<Expr> passed(Expr i) {
    Expr start = Objects.requireNonNullElse(loop.start(i), ZERO);
    return loop.falls(i)
        ? List.of(chain(i, BinaryOp.LT, k, BinaryOp.LE, start), within(i, k, start))
        : List.of(within(ZERO, k, i), within(start, k, i));
  }

  private void forPassed(Expr i, Expr claim) {
    Expr formula = loop.inlined(claim);
    if (Bodies.names(formula).contains(i)) {
      passed(i)
          .forEach(range -> found.add(forall(k, range, Instantiation.substitute(formula, i, k))));
    }
  }

  /**
   * A test that ends the search, or that picks a new extreme, has failed for all earlier positions.
   */
  private void tests(Expr i) {
    for (Bodies.Branch branch : Bodies.branches(loop.body)) {
      Expr failed = opposite(branch.guard());
      List<Bodies.Write> writes = Bodies.writesIn(branch.then());
      forPassed(i, failed);
      if (branch.otherwise() != null
          || writes.stream().anyMatch(write -> write.target().equals(i))) {
        forPassed(i, branch.guard());
      }
      for (Bodies.Write write : writes) {
        Expr target = write.target();
        if (Bodies.isName(target) && terms.isTruth(target)) {
          forPassed(i, implies(target, failed));
          forPassed(i, implies(not(target), failed));
        } else if (loop.changed.contains(target)
            && loop.inlined(write.value()) instanceof Expr.Index element) {
          found.add(
              exists(
                  List.of(k.variable()),
                  and(
                      within(ZERO, k, terms.size(element.collection())),
                      equal(target, terms.element(element.collection(), k)))));
        }
      }
    }
    loop.guard.stream()
        .filter(conjunct -> TermParts.has(conjunct, Expr.Index.class))
        .forEach(conjunct -> forPassed(i, conjunct));
  }

  /** A search that closes in from both ends has found nothing outside them. */
  private void narrowing(Expr.Binary test) {
    Expr left = loop.inlined(test.left());
    Expr right = loop.inlined(test.right());
    Expr key = left instanceof Expr.Index ? right : left;
    if (!loop.isSteady(key)
        || !((left instanceof Expr.Index ? left : right) instanceof Expr.Index probe)) {
      return;
    }
    Expr element = terms.element(probe.collection(), k);
    for (Expr end : loop.counters()) {
      for (BinaryOp edge : List.of(BinaryOp.LT, BinaryOp.LE)) {
        for (BinaryOp order : List.of(BinaryOp.LT, BinaryOp.LE, BinaryOp.NE)) {
          found.add(
              forall(k, chain(ZERO, BinaryOp.LE, k, edge, end), relation(element, order, key)));
          found.add(
              forall(
                  k,
                  chain(end, edge, k, BinaryOp.LT, terms.size(probe.collection())),
                  relation(key, order, element)));
        }
      }
    }
  }

  private void write(Bodies.Write write, Expr i) {
    Expr target = write.target();
    if (target instanceof Expr.Index) {
      Expr value = loop.inlined(write.value());
      forPassed(i, equal(target, value));
      forPassed(
          i,
          equal(
              target,
              Rewriting.rewrite(
                  value,
                  (part, parent) ->
                      part instanceof Expr.Index element && isOldArray(element.collection())
                          ? old(part)
                          : null)));
    } else if (write.value() instanceof Expr.Binary longer
        && longer.left().equals(target)
        && longer.right() instanceof Expr.Display added
        && added.elements().size() == 1) {
      Expr element = added.elements().get(0);
      forPassed(
          i, terms.isSeq(target) ? equal(terms.element(target, i), element) : in(element, target));
    }
  }

  /** An array that existed on entry to the method, and that the loop writes. */
  private boolean isOldArray(Expr array) {
    return loop.writtenArrays().contains(array)
        && (member.parameters.contains(array) || !loop.visible.contains(array));
  }

  private void array(Expr a) {
    found.add(equal(terms.multiset(terms.contents(a)), terms.multiset(old(terms.contents(a)))));
    List<Expr> written =
        loop.writes.stream()
            .flatMap(
                write ->
                    write.target() instanceof Expr.Index cell
                        ? Stream.of(loop.inlined(cell.indices().get(0)))
                        : Stream.empty())
            .distinct()
            .toList();
    List<Expr> ranges = new ArrayList<>();
    if (written.size() == 2) {
      ranges.add(chain(written.get(0), BinaryOp.LE, k, BinaryOp.LE, written.get(1)));
      ranges.add(chain(written.get(1), BinaryOp.LE, k, BinaryOp.LE, written.get(0)));
    }
    Expr length = terms.size(a);
    for (Expr i : loop.counters()) {
      ranges.addAll(
          List.of(
              within(i, k, length),
              chain(i, BinaryOp.LT, k, BinaryOp.LT, length),
              within(ZERO, k, i),
              chain(ZERO, BinaryOp.LE, k, BinaryOp.LE, i),
              within(i, k, terms.minus(length, i))));
    }
    ranges.forEach(
        range -> found.add(forall(k, range, equal(terms.element(a, k), old(terms.element(a, k))))));
  }
}
