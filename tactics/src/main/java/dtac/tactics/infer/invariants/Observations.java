package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.or;
import static dtac.front.term.Formula.relation;
import static dtac.front.term.Formula.unequal;

import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Equations;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate invariants without quantifiers that held in every sampled state of a loop. */
public final class Observations {
  private static final int MOST_FACTORS = 6;

  private static final int HIGHEST_POWER = 5;

  private final LoopStudy study;
  private final LoopSite loop;
  private final MemberView member;
  private final TermBuilder terms;
  private final Samples samples;
  private final Set<Expr> found = new LinkedHashSet<>();

  private Observations(LoopStudy study) {
    this.study = study;
    this.loop = study.loop;
    this.member = loop.member;
    this.terms = member.terms;
    this.samples = study.samples;
  }

  /** Linear equations between the loop's numbers. */
  public static List<Expr> linear(LoopStudy study) {
    Observations observations = new Observations(study);
    observations.equations(false);
    return List.copyOf(observations.found);
  }

  public static List<Expr> of(LoopStudy study) {
    Observations observations = new Observations(study);
    observations.equations(true);
    observations.alternatives();
    observations.elements();
    observations.collections();
    return List.copyOf(observations.found);
  }

  /** Linear relations first, then products of the numbers that these do not explain. */
  private void equations(boolean withProducts) {
    List<Expr> numbers =
        Stream.of(
                loop.visible.stream()
                    .filter(name -> !loop.changed.contains(name) && !member.results.contains(name)),
                loop.counters().stream(),
                loop.changed.stream(),
                loop.changed.stream()
                    .flatMap(name -> terms.fields(name).stream())
                    .filter(terms::isInteger))
            .flatMap(names -> names)
            .filter(name -> terms.isInteger(name) || terms.hasSize(name))
            .map(name -> terms.isInteger(name) ? name : terms.size(name))
            .distinct()
            .toList();
    Equations equations = new Equations(samples);
    List<Expr> free =
        numbers.stream()
            .filter(number -> !note(equations.add(number)) && Bodies.isName(number))
            .limit(MOST_FACTORS)
            .toList();
    if (!withProducts) {
      return;
    }
    for (int i = 0; i < free.size(); i++) {
      for (int j = 0; j <= i; j++) {
        note(equations.add(terms.times(free.get(j), free.get(i))));
      }
    }
    // Sums of powers: a variable against the powers of one counter alone.
    for (Expr counter : loop.counters().stream().limit(1).toList()) {
      Equations powers = new Equations(samples);
      Stream.iterate(counter, power -> terms.times(power, counter))
          .limit(HIGHEST_POWER)
          .forEach(powers::add);
      free.stream().filter(loop.changed::contains).forEach(variable -> note(powers.add(variable)));
    }
  }

  private boolean note(@Nullable Expr equation) {
    if (equation != null
        && !loop.isSteady(equation)
        && (samples.size() > 2 * MOST_FACTORS * MOST_FACTORS
            || !TermParts.all(equation).stream()
                .anyMatch(
                    part ->
                        part instanceof Expr.Binary product
                            && product.op() == BinaryOp.MUL
                            && !(product.left() instanceof Expr.IntLiteral)))) {
      found.add(equation);
    }
    return equation != null;
  }

  /** A variable that holds an element, and the last element of a result against the next input. */
  private void elements() {
    for (Expr row : study.rows()) {
      Expr last = terms.element(row, terms.plus(terms.size(row), -1));
      for (Expr x : loop.changed) {
        keep(equal(x, last));
        for (Expr at : loop.changedIntegers()) {
          if (!at.equals(x)) {
            keep(equal(x, terms.element(row, at)));
            keep(equal(x, terms.element(row, terms.plus(at, -1))));
          }
        }
        if (!loop.counters().contains(x)) {
          for (Expr i : loop.counters()) {
            found.addAll(
                Stream.of(i, terms.plus(i, 1))
                    .filter(end -> terms.base(x).equals(terms.base(terms.element(row, i))))
                    .flatMap(end -> study.stated(in(x, terms.prefix(row, end)), false).stream())
                    .toList());
          }
        }
      }
      for (Expr input : loop.changed.contains(row) ? study.rows() : List.<Expr>of()) {
        for (Expr i : input.equals(row) ? List.<Expr>of() : loop.counters()) {
          keep(
              implies(
                  and(less(ZERO, terms.size(row)), less(i, terms.size(input))),
                  atMost(last, terms.element(input, i))));
        }
      }
    }
    for (Bodies.Write write : loop.writes) {
      if (loop.changed.contains(write.target())
          && !Bodies.names(write.value()).contains(write.target())) {
        keep(equal(write.target(), write.value()));
      }
    }
  }

  /** A collection that the loop builds, against the parts of the inputs that it has read. */
  private void collections() {
    List<Expr> read =
        loop.find(Expr.Index.class).stream()
            .filter(
                element ->
                    loop.counters().contains(element.indices().get(0))
                        && !loop.changed.contains(element.collection()))
            .map(
                element ->
                    terms.prefix(
                        loop.writtenArrays().contains(element.collection())
                            ? old(terms.contents(element.collection()))
                            : element.collection(),
                        element.indices().get(0)))
            .distinct()
            .toList();
    List<Expr> built =
        new ArrayList<>(
            loop.changed.stream()
                .filter(
                    name ->
                        terms.base(name) instanceof Type.Collection
                            || terms.base(name) instanceof Type.MapOf)
                .toList());
    for (Expr array : loop.writtenArrays()) {
      loop.changedIntegers()
          .forEach(
              end ->
                  built.addAll(
                      List.of(terms.prefix(array, end), terms.prefix(array, terms.plus(end, 1)))));
    }
    for (Expr result : built) {
      against(result, read);
      for (Expr other : built) {
        boolean isLater = built.indexOf(other) > built.indexOf(result);
        if (isLater || (terms.isSeq(result) && !other.equals(result))) {
          member.parameters.forEach(whole -> keep(equal(terms.plus(result, other), whole)));
        }
        if (isLater && !terms.isSeq(result)) {
          keep(relation(result, BinaryOp.DISJOINT, other));
        }
      }
    }
  }

  private void against(Expr result, List<Expr> read) {
    Expr.Var x = member.freshVariable("x", terms.elementType(result));
    for (Expr part : read) {
      keep(equal(result, terms.multiset(part)));
      read.stream()
          .skip(read.indexOf(part) + 1L)
          .forEach(
              other ->
                  keep(
                      equal(
                          terms.multiset(result),
                          terms.plus(terms.multiset(part), terms.multiset(other)))));
      keep(forall(x, in(x, result), in(x, part)));
      keep(forall(x, in(x, part), in(x, result)));
    }
  }

  /** A variable that is one of two others, or never another; flags that go together. */
  private void alternatives() {
    List<Expr> numbers = loop.changedIntegers();
    for (Expr x : numbers) {
      List<Expr> sources =
          loop.writes.stream()
              .filter(write -> write.target().equals(x))
              .map(Bodies.Write::value)
              .distinct()
              .toList();
      if (sources.stream().noneMatch(value -> Bodies.names(value).contains(x))) {
        if (sources.size() > 1) {
          keep(or(sources.stream().map(value -> equal(x, value)).toList()));
        }
        numbers.stream()
            .filter(
                y ->
                    !y.equals(x)
                        && samples.judge(less(x, y)) == Samples.Verdict.REFUTED
                        && samples.judge(less(y, x)) == Samples.Verdict.REFUTED)
            .forEach(y -> keep(unequal(x, y)));
      }
    }
    for (Expr flag : study.flags) {
      study.flags.stream()
          .filter(other -> !other.equals(flag))
          .forEach(other -> keep(implies(flag, other)));
    }
  }

  private void keep(Expr formula) {
    if (samples.judge(formula) == Samples.Verdict.HOLDS) {
      found.add(formula);
    }
  }
}
