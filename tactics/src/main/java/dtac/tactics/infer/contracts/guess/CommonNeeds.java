package dtac.tactics.infer.contracts.guess;

import dtac.front.term.Formula;
import dtac.front.term.TermBuilder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeRelations;
import dtac.tactics.infer.contracts.symbolic.SafetyConditions;
import dtac.tactics.infer.contracts.symbolic.Tidier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Preconditions that many members have, whatever their bodies say. */
final class CommonNeeds {
  private static final int WEAK = 1;
  private static final int STRICT = 2;
  private static final int EXACT = 5;
  private static final int MOST_NUMBERS = 5;

  private CommonNeeds() {}

  static void add(ContractTerms words, GuessList guesses) {
    TermBuilder terms = words.terms;
    words.inputs.forEach(
        input -> SafetyConditions.nonNull(input).forEach(each -> guesses.add(each, WEAK, false)));
    List<Expr> numbers = words.integers(words.inputs).stream().limit(MOST_NUMBERS).toList();
    List<Expr> sizes = words.sizes(words.inputs).stream().limit(MOST_NUMBERS).toList();
    for (Expr number : numbers) {
      below(Formula.ZERO, number, guesses);
      Stream.concat(numbers.stream(), sizes.stream())
          .filter(other -> !other.equals(number))
          .forEach(other -> below(number, other, guesses));
    }
    for (Expr size : sizes) {
      guesses.add(Formula.less(Formula.ZERO, size), STRICT, false);
      sizes.stream()
          .filter(other -> !other.equals(size))
          .forEach(other -> guesses.add(Formula.atMost(size, other), WEAK, false));
    }
    List<Expr> objects =
        Stream.concat(words.self.stream(), words.member.parameters.stream())
            .filter(each -> TypeRelations.isReference(terms.base(each)))
            .toList();
    for (int i = 0; i < objects.size(); i++) {
      for (Expr other : objects.subList(i + 1, objects.size())) {
        if (TypeRelations.sameHead(terms.base(objects.get(i)), terms.base(other))) {
          apart(objects.get(i), other, words, guesses);
        }
      }
    }
    for (Expr parameter : words.member.parameters) {
      if (terms.isArray(parameter) || terms.isSeq(parameter)) {
        sorted(parameter, words).forEach(each -> guesses.add(each, EXACT, false));
      }
      List<TypeDecl.Constructor> constructors = terms.constructors(parameter);
      if (constructors.size() > 1
          && constructors.stream().anyMatch(each -> !each.fields().isEmpty())) {
        constructors.forEach(
            each -> guesses.add(Formula.isConstructor(parameter, each.name()), EXACT, false));
      }
    }
  }

  private static void below(Expr low, Expr high, GuessList guesses) {
    guesses.add(Formula.atMost(low, high), WEAK, false);
    guesses.add(Formula.less(low, high), STRICT, false);
  }

  private static void apart(Expr one, Expr other, ContractTerms words, GuessList guesses) {
    guesses.add(Formula.unequal(one, other), WEAK, !words.modified.isEmpty());
    List<Expr> fields = words.terms.fields(one);
    for (int i = 0; i < fields.size(); i++) {
      if (words.holdsObjects(fields.get(i))) {
        Expr disjoint =
            Formula.relation(fields.get(i), BinaryOp.DISJOINT, words.terms.fields(other).get(i));
        guesses.add(
            new Tidier(words.terms)
                .under(
                    Stream.of(one, other)
                        .flatMap(each -> SafetyConditions.nonNull(each).stream())
                        .toList(),
                    disjoint),
            WEAK,
            false);
      }
    }
  }

  /** That its elements rise, if they are numbers or characters. */
  static List<Expr> sorted(Expr collection, ContractTerms words) {
    TermBuilder terms = words.terms;
    Expr.Var i = words.member.freshVariable("i", Type.Basic.INT);
    Expr.Var j = words.member.freshVariable("j", Type.Basic.INT);
    if (!Set.of(Type.Basic.INT, Type.Basic.REAL, Type.Basic.CHAR)
        .contains(terms.base(terms.element(collection, i)))) {
      return List.of();
    }
    Expr range =
        Formula.and(
            Formula.atMost(Formula.ZERO, i),
            Formula.less(i, j),
            Formula.less(j, terms.size(collection)));
    return List.of(
        Formula.forall(
            List.of(i.variable(), j.variable()),
            Formula.implies(
                range,
                Formula.atMost(terms.element(collection, i), terms.element(collection, j)))));
  }
}
