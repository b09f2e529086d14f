package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.TRUE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.isNull;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.not;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.within;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.Course;
import dtac.tactics.infer.view.Courses;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Antecedents;
import dtac.tactics.sample.Samples;
import dtac.tactics.sample.Stretches;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What the guessers know of a loop: its states, what is to hold after it, and what holds before it.
 */
public final class LoopStudy {
  private static final int MOST_FLAGS = 3;
  private static final int MOST_CONDITIONS = 8;

  final LoopSite loop;
  final MemberView member;
  final TermBuilder terms;
  final Samples samples;
  final TermTidier tidier;
  final Promises promises;
  final Promises givens;

  /** What a round needs of the element that a counter stands at. */
  final Set<Expr> elementNeeds = new LinkedHashSet<>();

  final Milestones milestones;
  final List<Expr> flags;
  private final Antecedents antecedents;

  /**
   * The conditions that serve to make a claim well-formed, or to leave out the first or last state.
   */
  private final List<Expr> edgeCases = new ArrayList<>();

  private final BooleanSupplier isLate;

  /**
   * @param guessed the likely invariants of the loop around this one, and of those after it
   */
  public LoopStudy(
      LoopSite loop,
      Samples samples,
      Function<LoopSite, List<Expr>> guessed,
      BooleanSupplier isLate) {
    this.loop = loop;
    this.member = loop.member;
    this.terms = member.terms;
    this.samples = samples;
    this.isLate = isLate;
    this.tidier = new TermTidier(loop);
    this.promises = new Promises(loop);
    this.givens = new Promises(loop);
    this.milestones = new Milestones(loop, samples);
    gatherPromises(guessed);
    promises.addFinalRanges();
    List.copyOf(promises.parts.keySet())
        .forEach(part -> Stream.ofNullable(FirstContents.of(loop, part)).forEach(promises::add));
    gatherGivens();
    this.flags =
        loop.visible.stream()
            .filter(name -> terms.isTruth(name) && loop.changed.contains(name))
            .limit(MOST_FLAGS)
            .toList();
    this.antecedents =
        new Antecedents(
            samples, Stream.concat(flags.stream(), sentinels().stream()).toList(), conditions());
  }

  boolean isLate() {
    return isLate.getAsBoolean();
  }

  /** What later statements need is taken back to the loop's end. */
  private void gatherPromises(Function<LoopSite, List<Expr>> guessed) {
    for (LoopSite each = loop; each != null; each = each.outer) {
      Courses sequel = each.sequel();
      for (Course course :
          Stream.concat(
                  sequel.leaving.stream().filter(leaving -> leaving.next() instanceof Stmt.Return),
                  each.outer == null ? sequel.through.stream() : Stream.empty())
              .toList()) {
        member.ensures.forEach(clause -> promises.add(course, clause));
      }
      sequel.demands.forEach(promises::add);
    }
    member.ensures.forEach(promises::add);
    // A search that closes in on its result from two sides keeps a part of the promise at each.
    for (Expr result : loop.counters().size() == 2 ? member.results : List.<Expr>of()) {
      for (Expr counter :
          terms.isInteger(result) && !loop.changed.contains(result)
              ? loop.counters()
              : List.<Expr>of()) {
        member.ensures.stream()
            .filter(
                clause ->
                    Bodies.names(clause).contains(result) && TermParts.has(clause, Expr.Call.class))
            .forEach(clause -> promises.add(Instantiation.substitute(clause, result, counter)));
      }
    }
    LoopSite outer = loop.outer;
    if (outer != null) {
      for (Course course : loop.sequel().through) {
        Course next =
            outer.statement instanceof Stmt.For counted && counted.upward()
                ? course.advancing(use(counted.index()), terms.plus(use(counted.index()), 1))
                : course;
        guessed.apply(outer).forEach(invariant -> promises.add(next, invariant));
      }
    }
    for (Course course : loop.sequel().arriving) {
      for (LoopSite later : member.loops()) {
        if (later.statement.equals(course.next())) {
          Course first =
              later.statement instanceof Stmt.For counted
                  ? course.advancing(use(counted.index()), Rewriting.plain(counted.start()))
                  : course;
          guessed.apply(later).forEach(invariant -> promises.add(first, invariant));
        }
      }
    }
  }

  private void gatherGivens() {
    member.requires.forEach(givens::add);
    Bodies.statements(loop.body, Stmt.Call.class)
        .forEach(call -> member.callees.needs(call).forEach(givens::add));
    Bodies.statements(loop.body, Stmt.Assert.class)
        .forEach(each -> givens.add(Rewriting.plain(each.condition())));
    loop.rounds().demands.forEach(givens::add);
    loop.find(Expr.Call.class)
        .forEach(
            call -> member.callees.needs(call).forEach(need -> givens.add(loop.inlined(need))));
    // What holds of the element at a counter is no invariant, but follows from one.
    givens.parts.keySet().stream().filter(this::isAboutElementAtCounter).forEach(elementNeeds::add);
    givens.parts.keySet().removeAll(elementNeeds);
    for (Expr.Index written : loop.find(Expr.Index.class)) {
      if (loop.inlined(written) instanceof Expr.Index element && element.indices().size() == 1) {
        Expr index = element.indices().get(0);
        Expr row = element.collection();
        Expr need =
            terms.base(row) instanceof Type.MapOf
                ? in(index, row)
                : !terms.isSeq(row) && !terms.isArray(row)
                    ? TRUE
                    : index instanceof Expr.IntLiteral
                        ? less(index, terms.size(row))
                        : within(ZERO, index, terms.size(row));
        if (isAboutElementAtCounter(need)) {
          elementNeeds.add(need);
        }
      }
    }
  }

  private boolean isAboutElementAtCounter(Expr formula) {
    return TermParts.closed(List.of(formula), Expr.Index.class).stream()
        .anyMatch(element -> loop.counters().contains(element.indices().get(0)));
  }

  /** A variable that is still null or has still its first value is a flag of a kind. */
  List<Expr> sentinels() {
    List<Expr> tests = new ArrayList<>();
    for (Expr name : loop.changed) {
      Expr start = loop.start(name);
      if (TypeRelations.isNullable(terms.base(name))) {
        tests.add(isNull(name));
      } else if (start != null
          && Bodies.names(start).isEmpty()
          && !terms.isTruth(name)
          && !loop.counters().contains(name)
          && loop.writes.stream()
              .noneMatch(
                  write ->
                      write.target().equals(name) && Bodies.names(write.value()).contains(name))) {
        tests.add(equal(name, start));
      }
    }
    return tests;
  }

  private List<Expr> conditions() {
    List<Expr> all = new ArrayList<>();
    promises.conditions.stream()
        .filter(each -> !isAboutCounters(each))
        .limit(MOST_CONDITIONS)
        .flatMap(
            test ->
                Stream.concat(
                    Stream.of(test),
                    loop.isSteady(test)
                        ? Stream.empty()
                        : milestones.doneSoFar(test, Milestones.Reach.SIMPLE).stream().limit(1)))
        .forEach(test -> all.addAll(List.of(test, opposite(test))));
    for (Expr counter : loop.counters()) {
      Expr start = loop.start(counter);
      if (start != null) {
        edgeCases.add(loop.falls(counter) ? less(counter, start) : less(start, counter));
      }
    }
    if (loop.statement instanceof Stmt.For counted && counted.upward()) {
      loop.limits().forEach(limit -> edgeCases.add(less(use(counted.index()), limit)));
    }
    loop.changed.stream()
        .filter(terms::isSeq)
        .forEach(row -> edgeCases.add(less(ZERO, terms.size(row))));
    loop.guard.stream().filter(test -> !Promises.isSubstantial(test)).forEach(edgeCases::add);
    edgeCases.removeAll(all);
    Stream.concat(flags.stream(), sentinels().stream())
        .forEach(flag -> edgeCases.removeAll(List.of(flag, opposite(flag))));
    all.addAll(edgeCases);
    return all;
  }

  /**
   * What is seen to hold before the first round alone, or after the last, is no invariant worth
   * having.
   */
  private boolean isAboutCounters(Expr test) {
    return !Collections.disjoint(Bodies.names(test), loop.counters());
  }

  /**
   * The ways in which a claim, or also its opposite, is borne out: always, or under a condition.
   */
  List<Expr> stated(Expr claim, boolean eitherWay) {
    if (isLate() || !loop.canSay(claim)) {
      return List.of();
    }
    List<Antecedents.Finding> findings =
        samples.areTelling() ? antecedents.of(claim, eitherWay) : null;
    if (findings == null) {
      List<Expr> forms = eitherWay ? List.of(claim, TermTidier.denied(claim)) : List.of(claim);
      return Stream.concat(
              forms.stream(),
              flags.stream()
                  .filter(flag -> claim instanceof Expr.Quantifier)
                  .limit(1)
                  .flatMap(
                      flag ->
                          forms.stream()
                              .flatMap(
                                  form ->
                                      Stream.of(implies(flag, form), implies(not(flag), form)))))
          .toList();
    }
    return findings.stream()
        .filter(finding -> suits(finding.condition(), claim))
        .map(
            finding -> {
              Expr form = finding.truth() ? claim : TermTidier.denied(claim);
              return finding.condition().equals(TRUE) ? form : implies(finding.condition(), form);
            })
        .toList();
  }

  private boolean suits(Expr condition, Expr claim) {
    if (condition.equals(claim) || condition.equals(opposite(claim))) {
      return false;
    } else if (claim instanceof Expr.Binary both
        && promises.isConnective(both)
        && (both.op() != BinaryOp.IFF
            || !Promises.isSubstantial(both.left())
            || !Promises.isSubstantial(both.right()))) {
      return condition.equals(TRUE);
    }
    return !edgeCases.contains(condition)
        || (loop.mayChange(claim) && !(claim instanceof Expr.Quantifier all && all.universal()));
  }

  /** The counters of the loop, and then those of the loops around it. */
  List<Expr> allCounters() {
    return Stream.iterate(loop, Objects::nonNull, each -> each.outer)
        .flatMap(each -> each.counters().stream())
        .distinct()
        .toList();
  }

  /** The arrays and sequences in scope that the loop mentions. */
  List<Expr> rows() {
    return Stream.concat(loop.visible.stream(), loop.outermost().indexed().stream())
        .filter(
            name ->
                (terms.isArray(name) || terms.isSeq(name))
                    && loop.outermost().mentions(name)
                    && loop.canSay(name))
        .distinct()
        .toList();
  }

  /** The terms at which a range of positions may begin or end. */
  Set<Expr> edges() {
    Set<Expr> edges = new LinkedHashSet<>(List.of(ZERO));
    edges.addAll(allCounters());
    edges.addAll(loop.ends());
    loop.visible.stream()
        .filter(
            name ->
                terms.isInteger(name)
                    && (loop.outermost().mentions(name) || member.parameters.contains(name)))
        .forEach(edges::add);
    for (LoopSite each = loop; each != null; each = each.outer) {
      edges.addAll(each.limits());
      for (Expr counter : each.counters()) {
        edges.add(terms.plus(counter, 1));
        Expr start = each.start(counter);
        if (start != null) {
          edges.add(start);
          each.positions()
              .forEach(
                  position ->
                      edges.add(tidier.tidied(Instantiation.substitute(position, counter, start))));
        }
        if (each.counters().size() < 3) {
          each.writtenArrays().forEach(array -> edges.add(terms.minus(terms.size(array), counter)));
        }
      }
    }
    rows().forEach(row -> edges.add(terms.size(row)));
    edges.addAll(loop.positions());
    // A number that counts the last few elements.
    for (Expr count : loop.counters().size() == 1 ? loop.changedIntegers() : List.<Expr>of()) {
      if (!loop.counters().contains(count)
          && loop.writes.stream()
              .anyMatch(
                  write ->
                      write.target().equals(count) && write.value().equals(terms.plus(count, 1)))) {
        edges.add(terms.minus(loop.counters().get(0), count));
      }
    }
    loop.limits().stream()
        .filter(limit -> !(limit instanceof Expr.IntLiteral))
        .forEach(limit -> edges.add(tidier.tidied(terms.plus(limit, 1))));
    edges.removeIf(edge -> !loop.canSay(edge));
    return edges;
  }

  /** A quantifier that stays true however a state is disturbed seems to say nothing. */
  boolean saysSomething(Expr formula) {
    return loop.mayChange(formula)
        && (member.isGhostMethod() || !samples.isIdle(formula, loop.counters()));
  }

  Expr range(Stretches.Stretch stretch, Expr k) {
    return and(from(stretch.from(), k), below(k, stretch.to()));
  }

  /** {@code edge <= k}, but {@code i < k} for {@code i + 1 <= k}. */
  Expr from(Expr edge, Expr k) {
    return isSuccessor(edge) ? less(((Expr.Binary) edge).left(), k) : atMost(edge, k);
  }

  /** {@code k < edge}, but {@code k <= i} for {@code k < i + 1}. */
  Expr below(Expr k, Expr edge) {
    return isSuccessor(edge) ? atMost(k, ((Expr.Binary) edge).left()) : less(k, edge);
  }

  private static boolean isSuccessor(Expr edge) {
    return edge instanceof Expr.Binary sum
        && sum.op() == BinaryOp.ADD
        && TermParts.isNumber(sum.right(), 1);
  }

  /** A claim for each position of a range, with its own condition as part of the range. */
  static Expr each(Expr.Var k, Expr range, Expr claim) {
    return claim instanceof Expr.Binary guarded && guarded.op() == BinaryOp.IMPLIES
        ? forall(k, and(range, guarded.left()), guarded.right())
        : forall(k, range, claim);
  }

  /**
   * The element of each row at a position, and what the loop compares of an element, such as its
   * key.
   */
  Set<Expr> elementsAt(Expr.Var k) {
    Set<Expr> found = new LinkedHashSet<>();
    rows().forEach(row -> found.add(terms.element(row, k)));
    for (Expr.Binary test :
        loop.outermost().find(Expr.Binary.class).stream()
            .filter(TermParts::isComparison)
            .toList()) {
      for (Expr side : List.of(loop.inlined(test.left()), loop.inlined(test.right()))) {
        for (Expr counter :
            side instanceof Expr.Binary || !TermParts.has(side, Expr.Index.class)
                ? List.<Expr>of()
                : loop.counters()) {
          Expr anywhere = Instantiation.substitute(side, counter, k);
          if (TermParts.find(anywhere, Expr.Index.class).stream()
              .anyMatch(element -> element.indices().contains(k))) {
            found.add(anywhere);
          }
        }
      }
    }
    return found;
  }

  /** What is seen in all states, and what more is seen where a flag has one value. */
  List<Expr> underFlags(Function<Samples, Collection<Expr>> observer) {
    List<Expr> found = new ArrayList<>(observer.apply(samples));
    for (Expr flag : Stream.concat(flags.stream(), sentinels().stream()).limit(2).toList()) {
      for (Expr condition : List.of(flag, opposite(flag))) {
        Samples some = samples.where(condition);
        if (some.areTelling() && some.size() < samples.size()) {
          observer.apply(some).stream()
              .filter(formula -> samples.judge(formula) == Samples.Verdict.REFUTED)
              .forEach(formula -> found.add(implies(condition, formula)));
        }
      }
    }
    return found;
  }
}
