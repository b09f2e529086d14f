package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.within;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Samples;
import dtac.tactics.sample.Stretches;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Candidate invariants about every position of a range, with the range read off the samples. */
public final class Segments {
  private static final int MOST_RANGES = 3;
  private static final List<BinaryOp> STRONGEST_FIRST =
      List.of(BinaryOp.EQ, BinaryOp.LT, BinaryOp.GT, BinaryOp.LE, BinaryOp.GE, BinaryOp.NE);

  private final LoopSite loop;
  private final TermBuilder terms;
  private final Expr.Var k;
  private final Set<Expr> edges = new LinkedHashSet<>(List.of(ZERO));

  /** Of the claims in one list, only the first that holds on a range is proposed for it. */
  private final Set<List<Expr>> claims = new LinkedHashSet<>();

  private Segments(LoopSite loop) {
    this.loop = loop;
    this.terms = loop.member.terms;
    this.k = loop.position("k");
  }

  public static List<Expr> of(LoopSite loop, Samples samples, Deadline deadline) {
    Segments segments = new Segments(loop);
    segments.findEdges();
    segments.fromPromises();
    segments.fromTests();
    segments.fromElements();
    return Observations.underFlags(loop, samples, some -> segments.observe(some, deadline));
  }

  private void findEdges() {
    edges.addAll(loop.ends());
    loop.visible.stream()
        .filter(
            name ->
                terms.isInteger(name)
                    && (loop.outermost().mentions(name)
                        || loop.counters().contains(name)
                        || loop.member.parameters.contains(name)))
        .forEach(edges::add);
    for (LoopSite each = loop; each != null; each = each.outer) {
      for (Expr counter : each.counters()) {
        edges.add(terms.plus(counter, 1));
        Stream.ofNullable(each.start(counter)).forEach(edges::add);
        each.writtenArrays().forEach(array -> edges.add(terms.minus(terms.size(array), counter)));
      }
    }
    loop.changed.stream().filter(terms::isSeq).forEach(name -> edges.add(terms.size(name)));
  }

  private Set<Expr> observe(Samples samples, Deadline deadline) {
    Set<Expr> found = new LinkedHashSet<>();
    Stretches stretches = new Stretches(samples, edges);
    for (List<Expr> alternatives : claims) {
      Set<Stretches.Stretch> taken = new HashSet<>();
      for (Expr claim : deadline.isPast() ? List.<Expr>of() : alternatives) {
        for (Stretches.Stretch range :
            stretches.widest(k.variable(), claim).stream().limit(MOST_RANGES).toList()) {
          Expr formula = forall(k, within(range.from(), k, range.to()), claim);
          if (taken.add(range) && !samples.isIdle(formula, loop.counters())) {
            found.add(formula);
          }
        }
      }
    }
    return found;
  }

  /** What a promise says of each position. */
  private void fromPromises() {
    for (Expr promise : Promises.of(loop)) {
      if (promise instanceof Expr.Quantifier all
          && all.universal()
          && all.variables().size() == 1) {
        Expr body =
            all.body() instanceof Expr.Binary guarded && guarded.op() == BinaryOp.IMPLIES
                ? guarded.right()
                : all.body();
        claims.add(List.of(Instantiation.substitute(body, Map.of(all.variables().get(0), k))));
      }
    }
  }

  /** The outcomes of the loop's tests, and its writes, for any position in place of a counter. */
  private void fromTests() {
    List<Expr> tests =
        new ArrayList<>(Bodies.branches(loop.body).stream().map(Bodies.Branch::guard).toList());
    tests.addAll(loop.guard);
    for (Bodies.Write write : loop.writes) {
      if (write.target() instanceof Expr.Index) {
        tests.add(equal(write.target(), write.value()));
      } else if (terms.isTruth(write.target())) {
        tests.add(write.value());
      }
    }
    for (Expr test : tests.stream().map(loop::inlined).toList()) {
      for (Expr counter : loop.counters()) {
        if (Bodies.names(test).contains(counter)
            && TermParts.all(test).stream()
                .anyMatch(part -> part instanceof Expr.Index || Promises.isCall(part))) {
          Expr anywhere = Instantiation.substitute(test, counter, k);
          claims.add(List.of(anywhere));
          claims.add(List.of(opposite(anywhere)));
        }
      }
    }
  }

  /** Each element against its old value, and against what the loop compares elements with. */
  private void fromElements() {
    Set<Expr> others = new LinkedHashSet<>();
    for (Expr.Binary test :
        loop.find(Expr.Binary.class).stream().filter(TermParts::isComparison).toList()) {
      List<Expr> sides = List.of(loop.inlined(test.left()), loop.inlined(test.right()));
      if (sides.stream().anyMatch(Expr.Index.class::isInstance)) {
        others.addAll(sides);
      }
    }
    for (Stmt.Match match : Bodies.statements(loop.body, Stmt.Match.class)) {
      for (Stmt.Case branch : match.cases()) {
        if (branch.pattern() instanceof Pattern.Constructor bare && bare.arguments().isEmpty()) {
          others.add(new Expr.Construct(Span.NONE, bare.type(), bare.name(), List.of()));
        }
      }
    }
    for (Expr row : Observations.rows(loop)) {
      Expr element = terms.element(row, k);
      Set<Expr> compared = new LinkedHashSet<>(others);
      loop.changedIntegers().forEach(at -> compared.add(terms.element(row, at)));
      compared.forEach(
          other ->
              claims.add(
                  STRONGEST_FIRST.stream().map(order -> relation(element, order, other)).toList()));
      if (loop.writtenArrays().contains(row)) {
        Stream.of(
                k,
                terms.plus(k, -1),
                terms.plus(k, 1),
                terms.minus(terms.plus(terms.size(row), -1), k))
            .forEach(at -> claims.add(List.of(equal(element, old(terms.element(row, at))))));
      }
    }
  }
}
