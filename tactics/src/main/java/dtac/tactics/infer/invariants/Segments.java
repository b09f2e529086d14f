package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;
import static dtac.front.term.Formula.use;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Samples;
import dtac.tactics.sample.Stretches;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Candidate invariants about every position of a range, with the range read off the samples. */
public final class Segments {
  private static final int MOST_RANGES = 3;
  private static final List<BinaryOp> STRONGEST_FIRST =
      List.of(BinaryOp.EQ, BinaryOp.LT, BinaryOp.GT, BinaryOp.LE, BinaryOp.GE, BinaryOp.NE);

  private final LoopStudy study;
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Expr.Var k;

  /** Of the claims in one list, only the first that holds on a range is proposed for it. */
  private final Set<List<Expr>> claims = new LinkedHashSet<>();

  private Segments(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
    this.terms = study.terms;
    this.k = loop.position("k");
  }

  public static List<Expr> of(LoopStudy study) {
    Segments segments = new Segments(study);
    study.promises.parts.forEach(segments::fromPromise);
    study.givens.parts.keySet().stream()
        .filter(study.loop::mayChange)
        .forEach(given -> segments.fromPromise(given, false));
    for (LoopSite each : study.member.loops()) {
      if (each.equals(study.loop)
          || (study.loop.writesHeap()
              && each.statement.span().end() < study.loop.statement.span().start())) {
        Effects.at(study, each, segments.k)
            .forEach(effect -> segments.claims.add(List.of(effect.claim())));
      }
    }
    for (Expr need : study.elementNeeds) {
      study.loop.counters().stream()
          .filter(Bodies.names(need)::contains)
          .forEach(
              counter ->
                  segments.claims.add(
                      List.of(Instantiation.substitute(need, counter, segments.k))));
    }
    segments.fromElements();
    segments.claims.removeIf(
        list -> !study.loop.canSay(forall(List.of(segments.k.variable()), list.get(0))));
    return study.underFlags(segments::observe);
  }

  private Set<Expr> observe(Samples samples) {
    Set<Expr> found = new LinkedHashSet<>();
    Stretches stretches = new Stretches(samples, study.edges());
    for (List<Expr> alternatives : claims) {
      Set<Stretches.Stretch> taken = new HashSet<>();
      for (Expr claim : study.isLate() ? List.<Expr>of() : alternatives) {
        for (Stretches.Stretch range :
            stretches.widest(k.variable(), claim).stream().limit(MOST_RANGES).toList()) {
          Expr formula = LoopStudy.each(k, study.range(range, k), claim);
          if (taken.add(range)
              && loop.mayChange(formula)
              && !samples.isIdle(formula, loop.counters())) {
            found.add(formula);
          }
        }
      }
    }
    return found;
  }

  /** What a promise says of each position, and what it says an element is made of. */
  private void fromPromise(Expr promise, boolean eitherWay) {
    // What is promised of one entry of a table may hold of all that are filled in.
    for (Expr.Index entry :
        promise instanceof Expr.Quantifier
            ? List.<Expr.Index>of()
            : TermParts.closed(List.of(promise), Expr.Index.class)) {
      Expr index = entry.indices().get(0);
      if (loop.mayChange(entry)
          && terms.isInteger(index)
          && loop.isSteady(index)
          && Promises.isSubstantial(promise)) {
        Expr.Binary shifted =
            index instanceof Expr.Binary sum
                    && sum.right() instanceof Expr.IntLiteral
                    && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)
                ? sum
                : null;
        Expr general =
            shifted == null
                ? Rewriting.replace(promise, index, k)
                : Rewriting.replace(
                    promise,
                    shifted.left(),
                    terms.operation(
                        k,
                        shifted.op() == BinaryOp.ADD ? BinaryOp.SUB : BinaryOp.ADD,
                        shifted.right()));
        claims.add(List.of(study.tidier.tidied(general)));
      }
    }
    if (promise instanceof Expr.Quantifier all
        && all.variables().size() == 1
        && terms.isInteger(use(all.variables().get(0)))
        && (all.universal() || eitherWay)) {
      Expr.Quantifier universal = all.universal() ? all : (Expr.Quantifier) TermTidier.denied(all);
      Expr claim = Restrictions.Matrix.of(universal).at(all.variables().get(0), k).formula();
      claims.add(List.of(claim));
      if (claim instanceof Expr.Binary equation
          && equation.op() == BinaryOp.EQ
          && equation.left() instanceof Expr.Index cell
          && loop.mayChange(cell)
          && equation.right() instanceof Expr.Binary made) {
        Stream.of(made.left(), made.right())
            .filter(Promises::isCall)
            .forEach(part -> claims.add(List.of(equal(cell, part))));
      }
    }
  }

  /** Each element against its old value, and against what the loop compares elements with. */
  private void fromElements() {
    Set<Expr> others = new LinkedHashSet<>();
    for (Expr.Binary test :
        loop.outermost().find(Expr.Binary.class).stream()
            .filter(TermParts::isComparison)
            .toList()) {
      List<Expr> sides = List.of(loop.inlined(test.left()), loop.inlined(test.right()));
      if (sides.stream().anyMatch(side -> TermParts.has(side, Expr.Index.class))) {
        sides.stream().filter(loop::canSay).forEach(others::add);
      }
    }
    for (Expr element : study.elementsAt(k)) {
      boolean isOrdered = terms.base(element) instanceof Type.Basic && !terms.isTruth(element);
      Set<Expr> compared = new LinkedHashSet<>(others);
      loop.changedIntegers().forEach(at -> compared.add(Instantiation.substitute(element, k, at)));
      compared.removeIf(other -> !terms.base(other).equals(terms.base(element)));
      for (Expr other : compared) {
        claims.add(
            STRONGEST_FIRST.stream()
                .filter(order -> isOrdered || order == BinaryOp.EQ || order == BinaryOp.NE)
                .map(order -> relation(element, order, other))
                .toList());
        exceptions(element, other, isOrdered);
      }
      constants(element).forEach(value -> claims.add(List.of(equal(element, value))));
    }
    study.rows().stream()
        .filter(row -> loop.writtenArrays().contains(row) || loop.changed.contains(row))
        .forEach(this::copies);
  }

  /** Where a loop keeps two positions, one may be the exception to what holds of the other. */
  private void exceptions(Expr element, Expr other, boolean isOrdered) {
    List<Expr> kept =
        loop.changedIntegers().stream()
            .filter(
                at ->
                    loop.writes.stream()
                            .noneMatch(
                                write ->
                                    write.target().equals(at)
                                        && Bodies.names(write.value()).contains(at))
                        && loop.counters().indexOf(at) != 0)
            .toList();
    for (Expr at :
        isOrdered && kept.size() == 2 && !Collections.disjoint(Bodies.names(other), kept)
            ? kept
            : List.<Expr>of()) {
      if (!Bodies.names(other).contains(at)) {
        claims.add(
            Stream.of(BinaryOp.LE, BinaryOp.GE)
                .map(order -> implies(unequal(k, at), relation(element, order, other)))
                .toList());
      }
    }
  }

  /** The values of an enumeration, or the characters that the member names. */
  private List<Expr> constants(Expr element) {
    Stream<Expr> named =
        Stream.concat(
            study.member.find(Expr.IntLiteral.class).stream(),
            Bodies.parts(List.copyOf(study.promises.parts.keySet()), Expr.IntLiteral.class)
                .stream());
    return Stream.concat(
            terms.constructors(element).stream()
                .filter(each -> each.fields().isEmpty())
                .<Expr>map(
                    each ->
                        new Expr.Construct(Span.NONE, terms.base(element), each.name(), List.of())),
            named.filter(
                literal ->
                    terms.base(element) == Type.Basic.CHAR && literal.type() == Type.Basic.CHAR))
        .distinct()
        .toList();
  }

  /**
   * An element may be an earlier one, or one of another row, at the same place, beside it or
   * opposite.
   */
  private void copies(Expr row) {
    Expr element = terms.element(row, k);
    for (Expr at :
        List.of(
            k,
            terms.plus(k, -1),
            terms.plus(k, 1),
            terms.minus(terms.plus(terms.size(row), -1), k))) {
      if (terms.isArray(row)
          && (study.member.parameters.contains(row) || !(row instanceof Expr.Var))) {
        claims.add(List.of(equal(element, old(terms.element(row, at)))));
      }
      for (Expr other : loop.visible) {
        if (!other.equals(row)
            && (terms.isSeq(other) || terms.isArray(other))
            && terms.elementType(other).equals(terms.elementType(row))) {
          claims.add(List.of(equal(element, terms.element(other, at))));
        }
      }
    }
  }
}
