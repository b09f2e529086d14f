package dtac.tactics.infer.candidates;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Variable;
import dtac.tactics.infer.logic.KnownFacts;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that holds for all values of some unknowns, and the terms by which its instances are
 * found.
 *
 * @param triggers the parts that say what it is about, the larger first
 * @param others further parts, which can give values to the unknowns that are left
 * @param bound the variables that are bound inside those parts, and the results of a lemma, which
 *     match anything
 */
public record Schema(
    List<Variable> unknowns,
    List<Expr> premises,
    List<Expr> conclusions,
    List<Expr> triggers,
    List<Expr> others,
    Set<Variable> bound) {
  private static final int MOST_TRIGGERS = 10;

  /** For a lemma, with {@code this} as a last unknown if it has a receiver. */
  public static Schema of(Member.Method lemma, Vocabulary words) {
    Expr.Var self =
        lemma.receiverType() == null ? null : Formula.variable("this", lemma.receiverType());
    Instantiation onSelf = new Instantiation(Map.of(), self, Map.of());
    Reducer reducer = new Reducer(words, new KnownFacts(words));
    Function<List<Clause>, List<Expr>> parts =
        clauses ->
            Vocabulary.conjuncts(clauses).stream()
                .map(each -> self == null ? each : onSelf.apply(each))
                .map(
                    each -> {
                      Expr reduced = reducer.reduce(each);
                      return words.canBeWritten(reduced) ? reduced : each;
                    })
                .toList();
    Schema plain =
        of(
            Stream.concat(
                    lemma.parameters().stream().map(Formal::variable),
                    Stream.ofNullable(self).map(Expr.Var::variable))
                .toList(),
            parts.apply(lemma.contract().requires()),
            parts.apply(lemma.contract().ensures()),
            reducer);
    return new Schema(
        plain.unknowns,
        plain.premises,
        plain.conclusions,
        plain.triggers,
        plain.others,
        Stream.concat(plain.bound.stream(), lemma.results().stream()).collect(Collectors.toSet()));
  }

  /** The conclusion {@code P(x)} of two unknowns, if it is a principle of induction; else null. */
  Expr.@Nullable Apply principle() {
    return conclusions.stream()
        .flatMap(
            each ->
                each instanceof Expr.Apply apply
                        && apply.arguments().size() == 1
                        && Stream.of(apply.function(), apply.arguments().get(0))
                            .allMatch(
                                part ->
                                    part instanceof Expr.Var use
                                        && unknowns.contains(use.variable()))
                    ? Stream.of(apply)
                    : Stream.empty())
        .findFirst()
        .orElse(null);
  }

  public static Schema of(
      List<Variable> unknowns, List<Expr> premises, List<Expr> conclusions, Reducer reducer) {
    Vocabulary words = reducer.words();
    List<Expr> stated = new ArrayList<>(conclusions);
    for (Expr conclusion : conclusions) {
      if (conclusion instanceof Expr.Call call && !words.isRecursive(call)) {
        Stream.ofNullable(reducer.unfold(call))
            .filter(body -> words.table.size(body) < 60)
            .forEach(stated::add);
      }
    }
    Set<Variable> bound =
        Stream.concat(stated.stream(), premises.stream())
            .flatMap(each -> TermParts.bound(each).stream())
            .collect(Collectors.toSet());
    List<Expr> parts = patterns(stated, words);
    List<Expr> telling = parts.stream().filter(part -> isTelling(part, words)).toList();
    List<Expr> given = patterns(premises, words);
    List<Expr> triggers =
        !telling.isEmpty()
            ? telling
            : Stream.concat(given.stream().filter(part -> isTelling(part, words)), parts.stream())
                .toList();
    return new Schema(
        unknowns,
        premises,
        conclusions,
        triggers.stream().limit(MOST_TRIGGERS).toList(),
        words.table.distinct(Stream.of(telling, given, parts).flatMap(List::stream).toList()),
        bound);
  }

  private static List<Expr> patterns(List<Expr> formulas, Vocabulary words) {
    return words
        .table
        .distinct(formulas.stream().flatMap(each -> words.table.subterms(each).stream()).toList())
        .stream()
        .filter(part -> isPattern(part, words))
        .sorted(Comparator.comparingInt(words.table::size).reversed())
        .toList();
  }

  private static boolean isPattern(Expr part, Vocabulary words) {
    if (part instanceof Expr.Binary e) {
      return !words.terms.isTruth(e.left())
          && (words.terms.isTruth(e)
              || words.isExtensional(e)
              || !words.terms.isInteger(e)
              || e.op().compareTo(BinaryOp.MUL) >= 0);
    }
    return part instanceof Expr.Call
        || part instanceof Expr.Field
        || part instanceof Expr.SetComprehension
        || (!words.table.parts(part).isEmpty()
            && TermParts.binders(part).isEmpty()
            && !(part instanceof Expr.Conditional)
            && !(part instanceof Expr.Unary e && e.op() == Expr.UnaryOp.NOT));
  }

  /** Whether few goals have such a term. */
  static boolean isTelling(Expr part, Vocabulary words) {
    return words.table.subterms(part).stream()
        .anyMatch(
            each ->
                each instanceof Expr.Call || each instanceof Expr.Apply || words.isNonlinear(each));
  }

  public Set<Variable> open() {
    return Stream.concat(unknowns.stream(), bound.stream()).collect(Collectors.toSet());
  }
}
