package dtac.tactics.infer.contracts.guess;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.contracts.symbolic.PathSummary;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Postconditions that many members have: frames, bounds, and the usual operations on collections.
 */
final class CommonPromises {
  private static final int USUAL = 2;
  private static final int MOST_NUMBERS = 5;

  private final ContractTerms words;
  private final TermBuilder terms;
  private final GuessList guesses;

  private CommonPromises(ContractTerms words, GuessList guesses) {
    this.words = words;
    this.terms = words.terms;
    this.guesses = guesses;
  }

  static void add(ContractTerms words, List<PathSummary> paths, GuessList guesses) {
    CommonPromises promises = new CommonPromises(words, guesses);
    for (Expr object : words.modified) {
      if (words.terms.isArray(object)) {
        promises.elements(object, paths);
      } else {
        words.mutableFields(object).forEach(field -> promises.field(field, paths));
      }
    }
    words.member.results.forEach(promises::result);
  }

  private static Stream<Expr> assigned(List<PathSummary> paths) {
    return paths.stream()
        .flatMap(path -> path.facts().stream())
        .flatMap(
            fact ->
                fact instanceof Expr.Binary equation && equation.op() == BinaryOp.EQ
                    ? Stream.of(equation.left())
                    : Stream.empty());
  }

  private void elements(Expr array, List<PathSummary> paths) {
    Expr contents = terms.contents(array);
    guesses.add(
        Formula.equal(terms.multiset(contents), Formula.old(terms.multiset(contents))),
        USUAL,
        false);
    Expr.Var k = words.member.freshVariable("k", Type.Basic.INT);
    List<Expr> others =
        assigned(paths)
            .flatMap(
                place ->
                    place instanceof Expr.Index element && element.collection().equals(array)
                        ? element.indices().stream()
                        : Stream.empty())
            .distinct()
            .map(index -> Formula.unequal(k, index))
            .toList();
    Expr element = terms.element(array, k);
    Expr kept = Formula.equal(element, Formula.old(element));
    Expr all = Formula.within(Formula.ZERO, k, terms.size(array));
    if (!others.isEmpty()) {
      guesses.add(Formula.forall(k, Formula.and(all, Formula.and(others)), kept), 0, true);
      for (PathSummary path : paths) {
        if (assigned(List.of(path))
            .noneMatch(
                place -> place instanceof Expr.Index cell && cell.collection().equals(array))) {
          guesses.add(
              new Tidier(terms).under(path.turns(), Formula.equal(contents, Formula.old(contents))),
              0,
              true);
        }
      }
    }
    for (Expr fact : paths.stream().flatMap(path -> path.facts().stream()).distinct().toList()) {
      if (fact instanceof Expr.Quantifier written
          && written.variables().size() == 1
          && Formula.matrix(written) instanceof Expr.Binary rule
          && rule.op() == BinaryOp.IMPLIES
          && TermParts.all(rule.right())
              .contains(terms.element(array, Formula.use(written.variables().get(0))))) {
        Expr outside =
            Formula.not(
                Instantiation.substitute(rule.left(), Map.of(written.variables().get(0), k)));
        guesses.add(
            Formula.forall(k, Formula.and(all, outside), kept), 0, words.member.loops().isEmpty());
      }
    }
    for (Expr mark : words.integers(words.member.parameters)) {
      guesses.add(Formula.forall(k, Formula.within(Formula.ZERO, k, mark), kept), USUAL, false);
      guesses.add(
          Formula.forall(k, Formula.within(mark, k, terms.size(array)), kept), USUAL, false);
    }
  }

  private void field(Expr field, List<PathSummary> paths) {
    if (words.isConstructor()) {
      if (words.holdsObjects(field)) {
        guesses.add(Formula.fresh(field), 0, true);
      }
      return;
    }
    Expr before = Formula.old(field);
    boolean isAssigned = assigned(paths).anyMatch(field::equals);
    guesses.add(Formula.equal(field, before), 0, !isAssigned);
    for (PathSummary path : isAssigned ? paths : List.<PathSummary>of()) {
      if (assigned(List.of(path)).noneMatch(field::equals)) {
        guesses.add(new Tidier(terms).under(path.turns(), Formula.equal(field, before)), 0, true);
      }
    }
    if (words.holdsObjects(field)) {
      guesses.add(Formula.fresh(terms.minus(field, before)), 0, true);
    } else if (terms.base(field) instanceof Type.Collection type) {
      for (Expr item : fitting(words.member.parameters, type.element())) {
        Expr one = Formula.display(type.kind(), item);
        guesses.add(Formula.equal(field, terms.plus(before, one)), 0, false);
        guesses.add(
            Formula.equal(
                field, terms.isSeq(field) ? terms.plus(one, before) : terms.minus(before, one)),
            0,
            false);
      }
      if (terms.isSeq(field)) {
        guesses.add(Formula.equal(field, terms.suffix(before, Formula.ONE)), 0, false);
        guesses.add(
            Formula.equal(field, terms.prefix(before, terms.plus(terms.size(before), -1))),
            0,
            false);
      }
    } else if (TypeRelations.isReference(terms.base(field))) {
      guesses.add(Formula.or(Formula.equal(field, before), Formula.fresh(field)), USUAL, false);
    } else if (terms.isInteger(field)) {
      guesses.add(Formula.atMost(before, field), USUAL, false);
      guesses.add(Formula.atMost(field, before), USUAL, false);
    }
  }

  private List<Expr> fitting(List<Expr> among, Type type) {
    return among.stream()
        .filter(each -> terms.base(each).equals(terms.base(Formula.variable("x", type))))
        .toList();
  }

  private void result(Expr result) {
    if (TypeRelations.isReference(terms.base(result))) {
      object(result);
    }
    List<Expr> limits =
        Stream.concat(words.integers(words.inputs).stream(), words.sizes(words.inputs).stream())
            .limit(MOST_NUMBERS)
            .toList();
    for (Expr number : words.integers(List.of(result))) {
      guesses.add(Formula.atMost(Formula.ZERO, number), 0, true);
      for (Expr limit : limits) {
        Stream.of(
                Formula.atMost(limit, number),
                Formula.atMost(number, limit),
                Formula.less(number, limit))
            .forEach(each -> guesses.add(each, USUAL, false));
      }
    }
    words
        .sizes(List.of(result))
        .forEach(
            size -> limits.forEach(limit -> guesses.add(Formula.equal(size, limit), USUAL, false)));
    for (Expr input : words.inputs) {
      if (terms.base(input) instanceof Type.Collection type) {
        Expr before =
            input instanceof Expr.Field && !words.modified.isEmpty() ? Formula.old(input) : input;
        if (terms.isTruth(result)) {
          fitting(words.member.parameters, type.element())
              .forEach(
                  item ->
                      guesses.add(
                          Formula.relation(result, BinaryOp.IFF, Formula.in(item, before)),
                          0,
                          false));
        }
        if (input instanceof Expr.Field
            && terms.isSeq(input)
            && !fitting(List.of(result), type.element()).isEmpty()) {
          guesses.add(Formula.equal(result, terms.element(before, Formula.ZERO)), 0, false);
          guesses.add(
              Formula.equal(result, terms.element(before, terms.plus(terms.size(before), -1))),
              0,
              false);
        }
      }
    }
  }

  private void object(Expr result) {
    SafetyConditions.nonNull(result).forEach(each -> guesses.add(each, 0, true));
    for (Expr field : terms.fields(result)) {
      SafetyConditions.nonNull(field).forEach(each -> guesses.add(each, 0, true));
      if (words.holdsObjects(field)) {
        Expr added =
            Stream.concat(words.self.stream(), words.member.parameters.stream())
                .filter(each -> !TypeRelations.isNullable(each.type()))
                .flatMap(each -> terms.fields(each).stream())
                .filter(words::holdsObjects)
                .reduce(field, terms::minus);
        guesses.add(Formula.fresh(field), 0, false);
        guesses.add(Formula.fresh(added), 0, false);
      }
    }
  }
}
