package dtac.tactics.infer.contracts.guess;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.tactics.infer.Deadline;
import dtac.tactics.infer.contracts.symbolic.Known;
import dtac.tactics.infer.contracts.symbolic.PathSummary;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The postconditions that the paths of a body give: what all know, and what each case adds. */
final class PathPromises {
  private static final int HOPED = 2;
  private static final int DISJUNCTION = 4;
  private static final int EVERYTHING = 40;
  private static final int MOST_PASSED_ON = 30;

  private final ContractTerms words;
  private final Tidier tidier;
  private final List<PathSummary> paths;
  private final GuessList guesses;
  private final boolean hasLoop;

  /** What a caller's run may go on with. */
  private final Set<Known> promised = new LinkedHashSet<>();

  private PathPromises(ContractTerms words, List<PathSummary> paths, GuessList guesses) {
    this.words = words;
    this.tidier = new Tidier(words.terms);
    this.paths = paths;
    this.guesses = guesses;
    this.hasLoop = !words.member.loops().isEmpty();
  }

  /** Adds them to the guesses, and gives the likely ones. */
  static List<Known> add(
      ContractTerms words, List<PathSummary> paths, GuessList guesses, Deadline deadline) {
    PathPromises promises = new PathPromises(words, paths, guesses);
    if (!paths.isEmpty()) {
      paths.stream().takeWhile(path -> !deadline.isPast()).forEach(promises::byTurns);
      words.member.results.stream()
          .takeWhile(result -> !deadline.isPast())
          .forEach(promises::byValue);
      promises.subjects().forEach(promises::join);
      if (paths.size() > 1) {
        guesses.add(
            promises.tidier.any(paths.stream().map(path -> promises.story(path, true)).toList()),
            EVERYTHING,
            false);
      }
    }
    return promises.promised.stream().limit(MOST_PASSED_ON).toList();
  }

  private void promise(List<Expr> conditions, Expr fact, int surcharge) {
    Expr formula = tidier.under(conditions, fact);
    // The cases of a callee within those of its caller are many, and seldom needed.
    boolean isNested =
        !conditions.isEmpty() && fact instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES;
    guesses.add(formula, surcharge, !isNested || hasLoop);
    if (!isNested) {
      promised.add(new Known(tidier.withWholeSlices(formula), Known.Basis.RESULT));
    }
  }

  /** What one path knows may hold on the others for a reason that only the solver sees. */
  private void hope(List<Expr> conditions, Expr fact, boolean isLikely) {
    Expr formula = tidier.under(conditions, fact);
    guesses.add(formula, HOPED, isLikely);
    if (isLikely) {
      promised.add(new Known(tidier.withWholeSlices(formula), Known.Basis.HOPE));
    }
  }

  private boolean allKnow(List<PathSummary> group, Expr fact) {
    return group.stream()
        .allMatch(
            path ->
                Stream.of(path.turns(), path.facts(), path.witness())
                    .flatMap(List::stream)
                    .anyMatch(each -> tidier.gives(each, fact)));
  }

  /** Each fact under as few of the path's turns as are enough. */
  private void byTurns(PathSummary path) {
    for (Expr fact :
        Stream.concat(path.facts().stream(), path.witness().stream())
            .filter(this::isWorthSaying)
            .toList()) {
      int enough =
          IntStream.rangeClosed(0, path.turns().size())
              .filter(
                  count ->
                      allKnow(
                          paths.stream()
                              .filter(
                                  other ->
                                      other.turns().containsAll(path.turns().subList(0, count)))
                              .toList(),
                          fact))
              .findFirst()
              .orElse(-1);
      if (enough != 0) {
        hope(List.of(), fact, hasLoop);
      }
      if (enough >= 0) {
        promise(path.turns().subList(0, enough), fact, 0);
      } else {
        hope(path.turns(), fact, true);
      }
    }
    path.hopes().stream().filter(this::isWorthSaying).forEach(fact -> hope(List.of(), fact, true));
  }

  private boolean isWorthSaying(Expr fact) {
    return words.isAboutOutcome(fact)
        || (words.member.declaration.ghost() && TermParts.has(fact, Expr.Call.class));
  }

  /** What a result tells of the path that was taken, where paths give it different fixed values. */
  private void byValue(Expr result) {
    Map<Expr, List<PathSummary>> groups = new LinkedHashMap<>();
    List<PathSummary> others = new ArrayList<>();
    for (PathSummary path : paths) {
      Expr sign =
          path.facts().stream()
              .flatMap(fact -> Stream.ofNullable(signOf(result, fact)))
              .findFirst()
              .orElse(null);
      (sign == null ? others : groups.computeIfAbsent(sign, key -> new ArrayList<>())).add(path);
    }
    if (groups.isEmpty() || groups.size() + (others.isEmpty() ? 0 : 1) < 2) {
      return;
    }
    boolean isTruth = words.terms.isTruth(result);
    groups.forEach(
        (sign, group) ->
            cases(
                List.of(sign),
                isTruth ? Stream.concat(group.stream(), others.stream()).toList() : group));
    if (others.isEmpty()) {
      promise(List.of(), Formula.or(List.copyOf(groups.keySet())), 0);
    } else if (!isTruth) {
      cases(groups.keySet().stream().map(this::otherwise).toList(), others);
      for (Expr sign : groups.keySet()) {
        if (sign instanceof Expr.Binary equation
            && equation.right() instanceof Expr.IntLiteral least) {
          hope(List.of(), Formula.atMost(least, result), true);
        }
      }
    }
  }

  /** The test for the value that a fact gives to a result; null if it gives no fixed one. */
  private @Nullable Expr signOf(Expr result, Expr fact) {
    if (fact.equals(result)
        || fact.equals(Formula.not(result))
        || (fact instanceof Expr.IsConstructor test && test.receiver().equals(result))) {
      return fact;
    } else if (fact instanceof Expr.Binary equation
        && equation.op() == BinaryOp.EQ
        && equation.left().equals(result)) {
      return equation.right() instanceof Expr.Construct value
              && words.terms.constructors(result).size() > 1
          ? Formula.isConstructor(result, value.constructor())
          : Tidier.isLiteral(equation.right()) ? fact : null;
    }
    return null;
  }

  /** A negative number that stands for failure leaves the others for success. */
  private Expr otherwise(Expr sign) {
    return sign instanceof Expr.Binary equation
            && equation.right() instanceof Expr.IntLiteral number
            && number.value().signum() < 0
        ? Formula.atMost(Formula.ZERO, equation.left())
        : tidier.negation(sign);
  }

  private void cases(List<Expr> sign, List<PathSummary> group) {
    for (PathSummary path : group) {
      for (Expr fact : story(path, true)) {
        if (sign.contains(fact) || allKnow(paths, fact)) {
          continue;
        }
        if (allKnow(group, fact)) {
          promise(sign, fact, 0);
        } else {
          hope(sign, fact, hasLoop);
        }
      }
      path.witness().forEach(fact -> hope(sign, fact, true));
    }
    if (group.size() > 1) {
      for (boolean inFull : List.of(false, true)) {
        Expr either =
            tidier.any(
                group.stream()
                    .map(
                        path ->
                            story(path, inFull).stream()
                                .filter(fact -> !allKnow(group, fact))
                                .flatMap(fact -> Tidier.atoms(given(sign.get(0), fact)).stream())
                                .toList())
                    .toList());
        guesses.add(tidier.under(sign, either), DISJUNCTION, !inFull);
      }
    }
  }

  private List<Expr> story(PathSummary path, boolean inFull) {
    List<Expr> witness = path.witness();
    return Stream.of(
            path.turns(),
            path.facts(),
            witness.isEmpty() ? witness : List.of(witness.get(inFull ? witness.size() - 1 : 0)))
        .flatMap(List::stream)
        .toList();
  }

  private Set<Expr> subjects() {
    return paths.get(0).facts().stream()
        .flatMap(fact -> Stream.ofNullable(subject(fact)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The one result or object of which a fact speaks; null if it speaks of more. */
  private @Nullable Expr subject(Expr fact) {
    Set<Expr> subjects = new HashSet<>();
    collectSubjects(fact, subjects);
    return subjects.size() == 1 && words.isAboutOutcome(fact) ? subjects.iterator().next() : null;
  }

  private static void collectSubjects(Expr term, Set<Expr> subjects) {
    if (term instanceof Expr.Field field && field.target().receiver() != null) {
      subjects.add(field.target().receiver());
    } else if (term instanceof Expr.Var || term instanceof Expr.Old) {
      subjects.add(term);
    } else {
      Walker.children(term).forEach(child -> collectSubjects(child, subjects));
    }
  }

  /** The shapes that one result or object can have, whatever the inputs are. */
  private void join(Expr subject) {
    List<List<Expr>> shapes = new ArrayList<>();
    for (PathSummary path : paths) {
      List<Expr> own =
          path.facts().stream()
              .filter(fact -> subject.equals(subject(fact)) && !allKnow(paths, fact))
              .toList();
      if (own.isEmpty()) {
        return;
      }
      (own.size() == 1 ? TermParts.operands(own.get(0), BinaryOp.OR) : List.of(Formula.and(own)))
          .forEach(shape -> shapes.add(Tidier.atoms(shape)));
    }
    promise(List.of(), tidier.any(shapes), DISJUNCTION);
  }

  /** What is left of a fact where the sign holds. */
  private Expr given(Expr sign, Expr fact) {
    boolean isNegated = sign instanceof Expr.Unary;
    return tidier.tidy(
        Rewriting.replace(
            fact,
            isNegated ? Formula.opposite(sign) : sign,
            isNegated ? Formula.FALSE : Formula.TRUE));
  }
}
