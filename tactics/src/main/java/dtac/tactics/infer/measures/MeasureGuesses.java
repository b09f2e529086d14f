package dtac.tactics.infer.measures;

import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.empty;
import static dtac.front.term.Formula.isNull;
import static dtac.front.term.Formula.less;
import static dtac.front.term.Formula.not;

import dtac.front.term.TermBuilder;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.infer.view.MemberView;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Candidate decreases clauses, the likelier first. */
public final class MeasureGuesses {
  private static final int MOST_COMPONENTS = 5;

  private MeasureGuesses() {}

  /** For a loop that is known to keep the invariants that the test accepts. */
  public static Set<Expr> of(LoopSite loop, Predicate<Expr> isKept) {
    MemberView member = loop.member;
    // For several counters, the sum of their distances to the ends that they keep to.
    List<Expr> distances =
        loop.counters().stream()
            .flatMap(
                i ->
                    loop.falls(i)
                        ? Stream.of(i)
                        : loop.ends().stream()
                            .filter(end -> isKept.test(atMost(i, end)))
                            .limit(1)
                            .map(end -> member.terms.minus(end, i)))
            .toList();
    Set<Expr> guesses = new LinkedHashSet<>();
    if (distances.size() > 1) {
      distances.stream().reduce(member.sums::append).ifPresent(guesses::add);
    }
    guesses.addAll(Distances.of(loop));
    guesses.addAll(
        Distances.gaps(
            loop,
            loop.rounds().through.stream()
                .flatMap(course -> course.conditions().stream())
                .toList()));
    loop.changed.stream()
        .filter(name -> !member.terms.constructors(name).isEmpty())
        .forEach(guesses::add);
    loop.changed.stream()
        .filter(member.terms::isTruth)
        .forEach(flag -> guesses.addAll(List.of(flag, not(flag))));
    guesses.addAll(numbers(member.terms, loop.changedIntegers(), loop.ends()));
    loop.changed.stream().filter(name -> !member.terms.isSeq(name)).forEach(guesses::add);
    guesses.addAll(sizes(member.terms, loop.changed));
    for (Expr object :
        Stream.concat(
                loop.visible.stream(),
                Stream.ofNullable(member.terms.own(member.declaration).receiver()))
            .toList()) {
      if (loop.changed.contains(object) || loop.writesHeap()) {
        guesses.addAll(held(member.terms, object));
      }
    }
    // A collection that grows towards one that is given.
    for (Expr growing : loop.changed) {
      if (member.terms.base(growing) instanceof Type.Collection && !member.terms.isSeq(growing)) {
        loop.visible.stream()
            .filter(
                whole ->
                    loop.isSteady(whole)
                        && member.terms.base(whole).equals(member.terms.base(growing)))
            .forEach(whole -> guesses.add(member.terms.minus(whole, growing)));
      }
    }
    return guesses;
  }

  /** For a member that calls itself. */
  public static Set<Expr> of(MemberView member) {
    List<Expr> sizes = sizes(member.terms, member.parameters);
    Set<Expr> guesses = new LinkedHashSet<>(Distances.of(member));
    guesses.addAll(Distances.ofTests(member));
    guesses.addAll(sizes);
    guesses.addAll(numbers(member.terms, member.integerParameters(), sizes));
    guesses.addAll(member.parameters);
    guesses.addAll(weights(member));
    return guesses;
  }

  /** The few terms from which a member's longer measures are made. */
  static List<Expr> components(MemberView member) {
    List<Expr> sizes = sizes(member.terms, member.parameters);
    return Stream.of(
            Distances.of(member),
            Distances.ofTests(member),
            sizes,
            member.integerParameters(),
            member.parameters.stream()
                .filter(each -> !member.terms.constructors(each).isEmpty())
                .toList(),
            weights(member))
        .flatMap(List::stream)
        .distinct()
        .limit(MOST_COMPONENTS)
        .toList();
  }

  /** Each two of some terms, in both orders. */
  public static List<List<Expr>> pairs(List<Expr> terms) {
    return terms.stream()
        .flatMap(
            first ->
                terms.stream()
                    .filter(second -> !second.equals(first))
                    .map(second -> List.of(first, second)))
        .toList();
  }

  private static List<Expr> sizes(TermBuilder terms, Collection<Expr> names) {
    return names.stream().filter(terms::hasSize).map(terms::size).toList();
  }

  /**
   * What a function gives as the size of a datatype parameter, and the collections that objects
   * hold.
   */
  private static List<Expr> weights(MemberView member) {
    TermBuilder terms = member.terms;
    List<Expr> found = new ArrayList<>();
    for (Expr object :
        Stream.concat(
                Stream.ofNullable(terms.own(member.declaration).receiver()),
                member.parameters.stream())
            .toList()) {
      found.addAll(held(terms, object));
    }
    for (Id other : member.reachable()) {
      if (member.program().declaration(other) instanceof Member.Function function
          && function.receiverType() == null
          && function.parameters().size() == 1
          && TypeRelations.of(member.program()).isInteger(function.resultType())) {
        member.parameters.stream()
            .filter(
                x ->
                    !terms.constructors(x).isEmpty()
                        && TypeRelations.sameHead(
                            terms.base(x), function.parameters().get(0).variable().type()))
            .forEach(
                x ->
                    found.add(
                        terms.call(new Target(other, null, List.of(), null, null), List.of(x))));
      }
    }
    return found;
  }

  /** Each integer, its distance to each end and to each other one, their sums and magnitudes. */
  private static Set<Expr> numbers(TermBuilder terms, List<Expr> integers, Collection<Expr> ends) {
    Set<Expr> guesses = new LinkedHashSet<>(integers);
    for (Expr x : integers) {
      ends.forEach(end -> guesses.add(terms.minus(end, x)));
      integers.stream()
          .filter(y -> !y.equals(x))
          .forEach(
              y ->
                  guesses.addAll(
                      List.of(
                          terms.minus(y, x), terms.plus(terms.minus(y, x), 1), terms.plus(x, y))));
    }
    integers.forEach(x -> guesses.add(terms.conditional(less(x, ZERO), terms.minus(ONE, x), x)));
    return guesses;
  }

  /**
   * The collections that an object holds, such as its footprint, and the sizes of its sequences.
   */
  private static List<Expr> held(TermBuilder terms, Expr object) {
    return terms.fields(object).stream()
        .filter(field -> terms.base(field) instanceof Type.Collection)
        .sorted(Comparator.comparing(terms::isSeq))
        .map(
            field -> {
              Expr measure = terms.isSeq(field) ? terms.size(field) : field;
              return TypeRelations.isNullable(terms.base(object))
                  ? terms.conditional(
                      isNull(object), terms.isSeq(field) ? ZERO : empty(terms.base(field)), measure)
                  : measure;
            })
        .toList();
  }
}
