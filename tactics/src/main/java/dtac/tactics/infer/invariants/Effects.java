package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.exists;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.within;
import static java.util.Objects.requireNonNull;

import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.Course;
import dtac.tactics.infer.view.Courses;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Stretches;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate invariants from what a round does: the same, for every round so far. */
public final class Effects {
  /** What a round has found or brought about, for the position that its counter stood at. */
  record Effect(Expr counter, Expr offset, Expr claim) {}

  private final LoopStudy study;
  private final LoopSite loop;
  private final TermBuilder terms;
  private final Set<Expr> claims = new LinkedHashSet<>();
  private final Set<Expr> found = new LinkedHashSet<>();

  private Effects(LoopStudy study, LoopSite loop) {
    this.study = study;
    this.loop = loop;
    this.terms = study.terms;
    tests();
    writes();
  }

  public static List<Expr> of(LoopStudy study) {
    Effects effects = new Effects(study, study.loop);
    Expr.Var k = study.loop.position("k");
    for (Effect effect : effects.at(k)) {
      effects
          .passed(effect, k)
          .forEach(range -> effects.keep(LoopStudy.each(k, range, effect.claim())));
    }
    effects.chosen();
    study.loop.rounds().through.forEach(effects::contents);
    return List.copyOf(effects.found);
  }

  /** What the rounds of some loop say of a position. */
  static List<Effect> at(LoopStudy study, LoopSite loop, Expr.Var k) {
    return new Effects(study, loop).at(k);
  }

  private List<Effect> at(Expr.Var k) {
    List<Effect> effects = new ArrayList<>();
    for (Expr claim : claims) {
      for (Expr i : loop.counters()) {
        if (Bodies.names(claim).contains(i) && !isTangled(claim)) {
          Expr offset = offset(claim, i);
          effects.add(
              new Effect(
                  i,
                  offset,
                  study.tidier.tidied(
                      Instantiation.substitute(
                          claim, i, study.member.sums.simplified(terms.minus(k, offset))))));
        }
      }
    }
    return effects;
  }

  /** Which of several counters moves is decided by all of them, and so says little of one. */
  private boolean isTangled(Expr claim) {
    return loop.counters().stream()
                .filter(Bodies.names(claim)::contains)
                .filter(
                    i ->
                        loop.writes.stream()
                            .anyMatch(
                                write ->
                                    write.target().equals(i)
                                        && Bodies.names(write.value()).contains(i)))
                .count()
            > 1
        && TermParts.find(claim, Expr.Binary.class).stream()
            .anyMatch(part -> part.op() == BinaryOp.OR || part.op() == BinaryOp.AND);
  }

  /** A trigger has no sum, so some element that a claim names should be at the position itself. */
  private Expr offset(Expr claim, Expr i) {
    List<Expr> offsets =
        TermParts.find(claim, Expr.Index.class).stream()
            .flatMap(element -> element.indices().stream())
            .filter(index -> terms.isInteger(index) && Bodies.names(index).contains(i))
            .map(index -> study.member.sums.simplified(terms.minus(index, i)))
            .filter(loop::isSteady)
            .toList();
    return offsets.isEmpty() || offsets.contains(ZERO) ? ZERO : offsets.get(0);
  }

  /** The positions that a counter has been through, whichever way it runs. */
  private Set<Expr> passed(Effect effect, Expr.Var k) {
    Expr i = effect.counter();
    Expr start = Objects.requireNonNullElse(loop.start(i), ZERO);
    Expr shift =
        terms.plus(effect.offset(), loop.falls(i) && loop.statement instanceof Stmt.While ? 1 : 0);
    Expr first = study.member.sums.simplified(terms.plus(start, shift));
    Expr now = study.member.sums.simplified(terms.plus(i, shift));
    return new LinkedHashSet<>(
        loop.falls(i)
            ? List.of(study.range(new Stretches.Stretch(now, first), k))
            : List.of(within(ZERO, k, now), within(first, k, now)));
  }

  private void keep(Expr formula) {
    study.stated(formula, false).stream().filter(study::saysSomething).forEach(found::add);
  }

  private void claim(Expr claim) {
    claims.add(study.tidier.tidied(claim));
  }

  /**
   * A test that ends the loop, sets a flag or picks a new extreme has failed in all earlier rounds.
   */
  private void tests() {
    Courses rounds = loop.rounds();
    for (Course course : Stream.concat(rounds.leaving.stream(), rounds.through.stream()).toList()) {
      List<Expr> tests = course.conditions().stream().filter(Effects::isAboutData).toList();
      if (tests.size() > 1
          && (course.next() != null
              || course.values().keySet().stream()
                  .anyMatch(
                      name -> loop.changed.contains(name) && !loop.counters().contains(name)))) {
        claim(
            implies(
                and(tests.subList(0, tests.size() - 1)), opposite(tests.get(tests.size() - 1))));
      }
      tests.forEach(test -> claim(opposite(test)));
      course
          .values()
          .forEach(
              (name, value) -> {
                if (study.flags.contains(name)) {
                  Stream.of(BinaryOp.AND, BinaryOp.OR)
                      .flatMap(op -> TermParts.operands(value, op).stream())
                      .filter(test -> isAboutData(test) && !Bodies.names(test).contains(name))
                      .forEach(
                          test -> {
                            claim(test);
                            claim(opposite(test));
                          });
                }
              });
    }
    loop.guard.stream().filter(Effects::isAboutData).forEach(this::claim);
  }

  private static boolean isAboutData(Expr test) {
    return TermParts.all(test).stream()
        .anyMatch(
            part ->
                part instanceof Expr.Index
                    || Promises.isCall(part)
                    || (part instanceof Expr.Binary both
                        && (both.op() == BinaryOp.MOD
                            || both.op() == BinaryOp.MUL
                            || both.op() == BinaryOp.IN
                            || both.op() == BinaryOp.NOT_IN)));
  }

  /** An element that every round writes gets one claim, and any other one for each way to it. */
  private void writes() {
    Map<Expr, Map<Course, Expr>> written = new LinkedHashMap<>();
    List<Course> rounds = loop.rounds().through;
    for (Course course : rounds) {
      course
          .values()
          .forEach(
              (target, value) -> {
                Expr added = added(target, value);
                if (target instanceof Expr.Index) {
                  written
                      .computeIfAbsent(target, unused -> new LinkedHashMap<>())
                      .put(course, value);
                } else if (added != null && loop.changed.contains(target)) {
                  for (Expr i : terms.isSeq(target) ? loop.counters() : List.<Expr>of()) {
                    written
                        .computeIfAbsent(
                            terms.element(target, nextPosition(target, i)),
                            unused -> new LinkedHashMap<>())
                        .put(course, added);
                  }
                  if (!terms.isSeq(target)
                      || rounds.stream().anyMatch(other -> !other.values().containsKey(target))) {
                    claim(in(added, target));
                    claim(under(course, in(added, target)));
                  }
                } else if (value instanceof Expr.Update update
                    && update.collection().equals(target)) {
                  written
                      .computeIfAbsent(
                          terms.element(target, update.index()), unused -> new LinkedHashMap<>())
                      .put(course, update.value());
                  if (terms.base(target) instanceof Type.MapOf) {
                    claim(in(update.index(), target));
                    claim(under(course, in(update.index(), target)));
                  }
                }
              });
    }
    written.forEach(
        (cell, values) -> {
          if (values.size() == rounds.size() || Set.copyOf(values.values()).size() == 1) {
            holds(Course.START, cell, byCases(List.copyOf(values.entrySet()), Set.of()));
          }
          if (values.size() < rounds.size()
              && loop.writes.stream().noneMatch(write -> write.value().equals(cell))) {
            values.forEach((course, value) -> holds(course, cell, value));
          }
        });
  }

  private void holds(Course course, Expr cell, Expr value) {
    Expr claim = equal(cell, value);
    claim(under(course, claim));
    UnaryOperator<Expr> atFirst =
        term ->
            Rewriting.rewrite(
                term,
                (part, parent) -> part instanceof Expr.Index element ? original(element) : null);
    claim(
        course.conditions().isEmpty()
            ? equal(cell, atFirst.apply(value))
            : implies(atFirst.apply(and(course.conditions())), equal(cell, atFirst.apply(value))));
  }

  /** An element as it was before the loop; null if the loop leaves it alone. */
  private @Nullable Expr original(Expr.Index element) {
    Expr row = element.collection();
    Expr start = loop.changed.contains(row) ? loop.start(row) : null;
    if (start != null) {
      return new Expr.Index(Span.NONE, element.type(), start, element.indices());
    }
    return loop.writes.stream()
                .anyMatch(
                    write ->
                        write.target() instanceof Expr.Index cell && cell.collection().equals(row))
            && (study.member.parameters.contains(row) || !(row instanceof Expr.Var))
        ? old(element)
        : null;
  }

  private static Expr under(Course course, Expr claim) {
    return course.conditions().isEmpty() ? claim : implies(and(course.conditions()), claim);
  }

  /** The value of the first course whose conditions hold. */
  private Expr byCases(List<Map.Entry<Course, Expr>> cases, Set<Expr> settled) {
    Expr value = cases.get(0).getValue();
    if (cases.stream().allMatch(each -> each.getValue().equals(value))) {
      return value;
    }
    List<Expr> tests =
        cases.get(0).getKey().conditions().stream()
            .filter(test -> !settled.contains(test))
            .toList();
    Set<Expr> more = new HashSet<>(settled);
    more.add(opposite(and(tests)));
    return terms.conditional(and(tests), value, byCases(cases.subList(1, cases.size()), more));
  }

  /** The one element that an assignment adds to a collection; null if it does something else. */
  private static @Nullable Expr added(Expr target, Expr value) {
    return value instanceof Expr.Binary longer
            && longer.op() == BinaryOp.ADD
            && longer.left().equals(target)
            && longer.right() instanceof Expr.Display display
            && display.elements().size() == 1
        ? display.elements().get(0)
        : null;
  }

  /** Where a sequence that grows in each round gets its next element. */
  private Expr nextPosition(Expr row, Expr i) {
    Expr first = loop.start(i);
    Expr start = loop.start(row);
    if (first == null || start == null) {
      return i;
    }
    Expr size =
        start instanceof Expr.StringLiteral text
            ? number(text.value().length())
            : study.tidier.tidied(terms.size(start));
    return study.member.sums.simplified(
        terms.plus(loop.falls(i) ? terms.minus(first, i) : terms.minus(i, first), size));
  }

  /** A loop that takes its elements out of a collection has been through those that are gone. */
  private void chosen() {
    for (Stmt.SuchThat choice : Bodies.statements(loop.body, Stmt.SuchThat.class)) {
      if (Rewriting.plain(choice.constraint()) instanceof Expr.Binary test
          && test.op() == BinaryOp.IN
          && test.left() instanceof Expr.Var element) {
        Expr start = loop.start(test.right());
        Expr.Var x = study.member.freshVariable("x", element.type());
        Expr gone =
            start == null ? null : and(in(x, start), relation(x, BinaryOp.NOT_IN, test.right()));
        for (Expr claim : gone == null ? Set.<Expr>of() : claims) {
          Expr plain =
              claim instanceof Expr.Binary guarded
                      && guarded.op() == BinaryOp.IMPLIES
                      && guarded.left().equals(test)
                  ? guarded.right()
                  : Rewriting.rewrite(
                      claim,
                      (part, parent) ->
                          part instanceof Expr.Binary both
                                  && both.op() == BinaryOp.AND
                                  && both.left().equals(test)
                              ? both.right()
                              : null);
          if (Bodies.names(plain).contains(element)
              && !Bodies.names(plain).contains(test.right())) {
            keep(forall(x, requireNonNull(gone), Instantiation.substitute(plain, element, x)));
          }
        }
      }
    }
  }

  /** What a collection or a variable holds has come from some round. */
  private void contents(Course course) {
    course
        .values()
        .forEach(
            (target, value) -> {
              Expr added = added(target, value);
              if (!loop.changed.contains(target)) {
                return;
              } else if (added != null) {
                Expr.Var x = study.member.freshVariable("x", added.type());
                for (Expr test : course.conditions()) {
                  Expr anywhere = Rewriting.replace(test, added, x);
                  if (!anywhere.equals(test) && loop.isSteady(anywhere)) {
                    keep(forall(x, in(x, target), anywhere));
                  }
                }
              } else if (value instanceof Expr.Update update
                  && terms.base(target) instanceof Type.MapOf
                  && update.value() instanceof Expr.Var stored) {
                Expr.Var x = study.member.freshVariable("x", terms.elementType(target));
                Expr entry = terms.element(target, x);
                Expr key = equal(Instantiation.substitute(update.index(), stored, entry), x);
                keep(
                    forall(
                        x,
                        in(x, target),
                        loop.counters().contains(stored)
                            ? and(within(ZERO, entry, stored), key)
                            : key));
              } else if (value instanceof Expr.Index element
                  && element.indices().size() == 1
                  && terms.hasSize(element.collection())) {
                Expr.Var k = loop.position("k");
                keep(
                    exists(
                        List.of(k.variable()),
                        and(
                            within(ZERO, k, terms.size(element.collection())),
                            equal(target, terms.element(element.collection(), k)))));
              }
            });
  }
}
