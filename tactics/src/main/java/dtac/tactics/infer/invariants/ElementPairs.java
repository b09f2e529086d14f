package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;
import static dtac.front.term.Formula.use;

import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.PairRegions;
import dtac.tactics.sample.Samples;
import dtac.tactics.sample.Stretches;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Candidate invariants about each two elements of some ranges, such as that a part is sorted, or
 * below another. The runs tell which ranges.
 */
public final class ElementPairs {
  private static final int MOST_CLAIMS = 10;

  private final LoopStudy study;
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Expr.Var k;
  private final Expr.Var l;

  /** Each claim, and whether it is about two positions of one row. */
  private final Map<Expr, Boolean> claims = new LinkedHashMap<>();

  private ElementPairs(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
    this.terms = study.terms;
    this.k = loop.position("k");
    this.l = loop.position("l");
  }

  public static List<Expr> of(LoopStudy study) {
    ElementPairs pairs = new ElementPairs(study);
    study.promises.parts.keySet().forEach(pairs::fromPromise);
    pairs.fromRows();
    return pairs.claims.isEmpty() ? List.of() : study.underFlags(pairs::observe);
  }

  private void fromPromise(Expr promise) {
    if (promise instanceof Expr.Quantifier all
        && all.universal()
        && all.variables().size() == 2
        && all.variables().stream().allMatch(each -> terms.isInteger(use(each)))) {
      Expr claim =
          Instantiation.substitute(
              Restrictions.Matrix.of(all).claim(),
              Map.of(all.variables().get(0), k, all.variables().get(1), l));
      if (loop.mayChange(claim) && !TermParts.has(claim, Expr.Slice.class)) {
        claims.put(claim, true);
      }
    }
  }

  /** The orders of a row that the loop writes, within itself and against the rows that it reads. */
  private void fromRows() {
    for (Expr row : study.rows()) {
      Expr element = terms.element(row, k);
      if ((loop.outermost().writtenArrays().contains(row) || loop.outermost().changed.contains(row))
          && terms.base(element) instanceof Type.Basic
          && !terms.isTruth(element)
          && comparesElements()) {
        for (Expr other : study.rows()) {
          if (terms.base(terms.element(other, l)).equals(terms.base(element))) {
            (other.equals(row)
                    ? Stream.of(BinaryOp.LE, BinaryOp.GE, BinaryOp.LT)
                    : Stream.of(BinaryOp.LE, BinaryOp.GE)
                        .filter(order -> loop.indexed().contains(other)))
                .forEach(
                    order ->
                        claims.putIfAbsent(
                            relation(element, order, terms.element(other, l)), other.equals(row)));
          }
        }
      }
    }
  }

  /** Whether the loop or its promises order elements, or leave that to members that they call. */
  private boolean comparesElements() {
    return !Bodies.statements(loop.outermost().body, Stmt.Call.class).isEmpty()
        || Stream.concat(
                loop.outermost().find(Expr.Binary.class).stream(),
                Bodies.parts(List.copyOf(study.promises.parts.keySet()), Expr.Binary.class)
                    .stream())
            .anyMatch(
                test ->
                    TermParts.isComparison(test)
                        && test.op() != BinaryOp.EQ
                        && test.op() != BinaryOp.NE
                        && (test.left() instanceof Expr.Index
                            || test.right() instanceof Expr.Index));
  }

  private List<Expr> observe(Samples samples) {
    PairRegions regions =
        new PairRegions(
            samples,
            study.edges(),
            loop.counters().stream().flatMap(i -> Stream.of(i, terms.plus(i, 1))).toList());
    List<Expr> found = new ArrayList<>();
    claims.entrySet().stream()
        .limit(MOST_CLAIMS)
        .takeWhile(each -> !study.isLate())
        .forEach(
            claim ->
                regions
                    .covering(k.variable(), l.variable(), claim.getKey(), claim.getValue())
                    .forEach(
                        area ->
                            found.add(
                                forall(
                                    List.of(k.variable(), l.variable()),
                                    implies(range(area, claim.getValue()), claim.getKey())))));
    return found;
  }

  private Expr range(PairRegions.Area area, boolean isOrdered) {
    Stretches.Stretch first = area.first();
    Stretches.Stretch second = area.second();
    if (!isOrdered || first.to().equals(second.from())) {
      return and(study.range(first, k), study.range(second, l));
    }
    List<Expr> conditions =
        new ArrayList<>(
            List.of(study.from(first.from(), k), less(k, l), study.below(l, second.to())));
    if (!first.to().equals(second.to())) {
      conditions.add(study.below(k, first.to()));
    }
    if (!first.from().equals(second.from())) {
      conditions.add(study.from(second.from(), l));
    }
    Expr gap = area.gap();
    if (gap != null) {
      (area.isGapInBoth() ? Stream.of(k, l) : Stream.of(l))
          .forEach(each -> conditions.add(unequal(each, gap)));
    }
    return and(conditions);
  }
}
