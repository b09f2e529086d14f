package dtac.tactics.infer.statements;

import static dtac.front.term.Formula.FALSE;
import static dtac.front.term.Formula.ONE;
import static dtac.front.term.Formula.TRUE;
import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.number;
import static dtac.front.term.Formula.use;

import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.tactics.infer.trial.Hint;
import dtac.tactics.infer.view.ProofSite;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Candidate instances of quantifiers: witnesses of a claim, and terms that a trigger waits for. */
public final class QuantifierInstances {
  private static final int MOST_WITNESSES = 16;

  /** A chain of neighbours is followed this far. */
  private static final int LONGEST_CHAIN = 6;

  private QuantifierInstances() {}

  public static List<Hint> at(ProofSite site) {
    TermBuilder terms = site.member().terms;
    List<Expr> found = new ArrayList<>();
    for (Expr formula : site.unfolded()) {
      TermParts.closed(List.of(formula), Expr.Quantifier.class).stream()
          .filter(some -> !some.universal())
          .forEach(some -> found.addAll(witnessed(site, some)));
    }
    for (Expr fact : site.known()) {
      if (fact instanceof Expr.Quantifier all && all.universal() && all.variables().size() == 1) {
        Expr conclusion =
            all.body() instanceof Expr.Binary rule && rule.op() == BinaryOp.IMPLIES
                ? rule.right()
                : all.body();
        Expr x = use(all.variables().get(0));
        arguments(site).stream()
            .filter(value -> terms.base(value).equals(terms.base(x)))
            .forEach(value -> found.add(Instantiation.substitute(conclusion, x, value)));
      }
    }
    return found.stream()
        .map(formula -> Hint.assertion(site.spot(), site.member().sums.tidied(formula)))
        .toList();
  }

  /** The arguments in the claims, and the numbers below an index that is a small number. */
  private static Set<Expr> arguments(ProofSite site) {
    Set<Expr> values = new LinkedHashSet<>();
    site.calls().forEach(call -> values.addAll(call.arguments()));
    TermParts.closed(site.claims(), Expr.Apply.class)
        .forEach(call -> values.addAll(call.arguments()));
    values.removeIf(
        value -> value instanceof Expr.DefaultArgument || TermParts.has(value, Expr.Slice.class));
    for (Expr.Index element : TermParts.closed(site.claims(), Expr.Index.class)) {
      if (element.indices().get(0) instanceof Expr.IntLiteral index
          && index.value().abs().compareTo(BigInteger.valueOf(LONGEST_CHAIN)) <= 0) {
        IntStream.range(0, index.value().intValue()).forEach(i -> values.add(number(i)));
      }
    }
    return values;
  }

  private static List<Expr> witnessed(ProofSite site, Expr.Quantifier some) {
    List<Map<Variable, Expr>> choices = List.of(Map.of());
    for (Variable x : some.variables()) {
      List<Map<Variable, Expr>> longer = new ArrayList<>();
      for (Expr guess : guesses(site, some, use(x))) {
        for (Map<Variable, Expr> choice : choices) {
          if (!choice.containsValue(guess) && longer.size() < MOST_WITNESSES) {
            Map<Variable, Expr> more = new HashMap<>(choice);
            more.put(x, guess);
            longer.add(more);
          }
        }
      }
      choices = longer;
    }
    return Stream.concat(
            Occurrences.of(
                site.member(),
                Occurrences.triggers(List.of(some.body())),
                some.variables(),
                site.terms(Expr.class))
                .stream(),
            choices.stream())
        .limit(MOST_WITNESSES)
        .map(values -> Instantiation.substitute(some.body(), values))
        .toList();
  }

  private static Set<Expr> guesses(ProofSite site, Expr.Quantifier some, Expr x) {
    TermBuilder terms = site.member().terms;
    Set<Expr> guesses = new LinkedHashSet<>();
    // What is left of a sequence solves an equation of which the variable is the end.
    for (Expr.Binary test : TermParts.find(some.body(), Expr.Binary.class)) {
      if (test.op() == BinaryOp.EQ
          && terms.isSeq(x)
          && test.right() instanceof Expr.Binary both
          && both.right().equals(x)) {
        guesses.add(terms.suffix(test.left(), terms.size(both.left())));
      }
    }
    List<Expr> variables = site.variablesOf(terms.base(x));
    IntStream.range(0, variables.size())
        .forEach(i -> guesses.add(variables.get(variables.size() - 1 - i)));
    guesses.addAll(
        terms.isInteger(x)
            ? List.of(ZERO, ONE)
            : terms.isTruth(x) ? List.of(TRUE, FALSE) : Witnesses.values(terms, x, null));
    variables.forEach(smaller -> guesses.addAll(Witnesses.values(terms, x, smaller)));
    return guesses;
  }
}
