package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.display;
import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.in;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.not;
import static dtac.front.term.Formula.old;
import static dtac.front.term.Formula.relation;

import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import dtac.tactics.sample.Equations;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Candidate invariants without quantifiers that held in every sampled state of a loop. */
public final class Observations {
  private static final int MOST_FACTORS = 6;
  private static final int MOST_FLAGS = 2;
  private static final int HIGHEST_POWER = 5;

  private final LoopSite loop;
  private final MemberView member;
  private final TermBuilder terms;
  private final Samples samples;
  private final Set<Expr> found = new LinkedHashSet<>();

  private Observations(LoopSite loop, Samples samples) {
    this.loop = loop;
    this.member = loop.member;
    this.terms = member.terms;
    this.samples = samples;
  }

  public static List<Expr> of(LoopSite loop, Samples samples) {
    Observations observations = new Observations(loop, samples);
    observations.equations();
    observations.elements();
    observations.collections();
    return List.copyOf(observations.found);
  }

  /** What is seen in all states, and what more is seen where a boolean variable has one value. */
  static List<Expr> underFlags(
      LoopSite loop, Samples samples, Function<Samples, Collection<Expr>> observer) {
    Collection<Expr> always = observer.apply(samples);
    List<Expr> found = new ArrayList<>(always);
    List<Expr> flags =
        loop.visible.stream()
            .filter(
                name ->
                    loop.member.terms.isTruth(name)
                        && (loop.changed.contains(name) || loop.member.parameters.contains(name)))
            .limit(MOST_FLAGS)
            .toList();
    for (Expr flag : flags) {
      for (Expr condition : List.of(flag, not(flag))) {
        Samples some = samples.where(condition);
        if (some.areTelling() && some.size() < samples.size()) {
          observer.apply(some).stream()
              .filter(formula -> !always.contains(formula))
              .forEach(formula -> found.add(implies(condition, formula)));
        }
      }
    }
    return found;
  }

  /** Linear relations first, then products of the numbers that these do not explain. */
  private void equations() {
    List<Expr> numbers =
        Stream.of(
                loop.visible.stream()
                    .filter(name -> !loop.changed.contains(name) && !member.results.contains(name)),
                loop.counters().stream(),
                loop.changed.stream())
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
        && samples.size() > 2 * MOST_FACTORS * MOST_FACTORS) {
      found.add(equation);
    }
    return equation != null;
  }

  /** The arrays and sequences in scope that the loop mentions. */
  static List<Expr> rows(LoopSite loop) {
    return loop.visible.stream()
        .filter(
            name ->
                (loop.member.terms.isArray(name) || loop.member.terms.isSeq(name))
                    && loop.outermost().mentions(name))
        .toList();
  }

  /** A variable that holds an element, and the last element of a result against the next input. */
  private void elements() {
    for (Expr row : rows(loop)) {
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
          loop.counters().forEach(i -> keep(in(x, terms.prefix(row, i))));
        }
      }
      for (Expr input : loop.changed.contains(row) ? rows(loop) : List.<Expr>of()) {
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
                .filter(name -> terms.base(name) instanceof Type.Collection)
                .toList());
    for (Expr array : loop.writtenArrays()) {
      loop.changedIntegers()
          .forEach(
              end ->
                  built.addAll(
                      List.of(terms.prefix(array, end), terms.prefix(array, terms.plus(end, 1)))));
    }
    // A merge reads each input in some rounds only, so its next prefix is stated under a condition.
    for (Expr.Index element :
        read.size() > 1 && !built.isEmpty()
            ? loop.findInBody(Expr.Index.class)
            : List.<Expr.Index>of()) {
      Expr row = element.collection();
      Expr at = element.indices().get(0);
      if (read.contains(terms.prefix(row, at)) && terms.hasSize(row)) {
        keep(
            implies(
                less(at, terms.size(row)),
                equal(
                    terms.prefix(row, terms.plus(at, 1)),
                    terms.plus(
                        terms.prefix(row, at), display(Type.Collection.Kind.SEQ, element)))));
      }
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

  private void keep(Expr formula) {
    if (samples.judge(formula) == Samples.Verdict.HOLDS) {
      found.add(formula);
    }
  }
}
