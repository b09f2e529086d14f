package dtac.tactics.infer.candidates;

import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.bank.BankMatcher;
import dtac.tactics.infer.bank.TermBank;
import dtac.tactics.infer.bank.TypeFit;
import dtac.tactics.infer.bank.Valuation;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Definedness;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds values for all the unknowns of a schema among the terms of a bank. */
final class SchemaValues {
  private static final int MOST_COMPLETIONS = 4;
  private static final int MOST_STARTS = 12;
  private static final int MOST_PATTERNS = 14;

  private final Subgoal goal;
  private final TermBank bank;
  private final Schema schema;
  private final BankMatcher matcher;

  SchemaValues(Subgoal goal, TermBank bank, Schema schema) {
    this.goal = goal;
    this.bank = bank;
    this.schema = schema;
    this.matcher = new BankMatcher(goal.reducer, bank, schema.open());
  }

  /** The values that a single trigger gives, the cheapest first. A larger trigger says more. */
  List<Valuation> partial() {
    List<Valuation> found = new ArrayList<>();
    for (Expr trigger : schema.triggers()) {
      int doubt =
          Schema.isTelling(trigger, goal.words) || goal.words.terms.isTruth(trigger) ? 3 : 5;
      matcher.inBank(trigger, Valuation.NONE).stream()
          .filter(
              each ->
                  schema.unknowns().isEmpty()
                      || !Collections.disjoint(each.values().keySet(), schema.unknowns()))
          .forEach(
              each ->
                  found.add(each.dearer(doubt - Math.min(3, goal.words.table.size(trigger) / 3))));
    }
    found.addAll(abstractions());
    return best(found, MOST_STARTS);
  }

  /** A principle of induction fits any claim, as a predicate of one of its variables. */
  private List<Valuation> abstractions() {
    Expr.Apply principle = schema.principle();
    Expr claim = goal.whole;
    if (principle == null
        || claim == null
        || !(principle.function().type() instanceof Type.Arrow arrow)) {
      return List.of();
    }
    return goal.words.table.free(claim).stream()
        .filter(each -> goal.words.form(each.type()).equals(arrow.parameters().get(0)))
        .limit(2)
        .map(
            variable -> {
              Expr x = Formula.use(variable);
              Expr.Var any = Formula.use(goal.fresh("u", arrow.parameters().get(0), List.of()));
              List<Expr> known =
                  Stream.concat(
                          new Definedness(goal.reducer).constraints(x, variable.type()).stream(),
                          goal.member.requires.stream()
                              .filter(each -> goal.words.table.contains(each, x)))
                      .toList();
              Expr body =
                  goal.words.table.replace(
                      known.isEmpty() ? claim : Formula.implies(Formula.and(known), claim), x, any);
              return Valuation.NONE
                  .with(((Expr.Var) principle.arguments().get(0)).variable(), x)
                  .with(
                      ((Expr.Var) principle.function()).variable(),
                      new Expr.Lambda(
                          Span.NONE, arrow, List.of(any.variable()), null, List.of(), body))
                  .dearer(2);
            })
        .toList();
  }

  /** The cheapest of those that agree on the unknowns. */
  List<Valuation> best(List<Valuation> all, int most) {
    Set<List<Integer>> seen = new HashSet<>();
    return all.stream()
        .sorted(Comparator.comparingInt(Valuation::cost))
        .filter(each -> seen.add(key(each)))
        .limit(most)
        .toList();
  }

  List<Integer> key(Valuation values) {
    return schema.unknowns().stream()
        .map(
            each ->
                values.values().containsKey(each)
                    ? goal.words.table.number(values.values().get(each))
                    : -1)
        .toList();
  }

  /**
   * With the other unknowns from further parts that match, or else from the nearest terms of their
   * types.
   */
  List<Valuation> completed(Valuation start) {
    List<Variable> open =
        schema.unknowns().stream().filter(each -> !start.values().containsKey(each)).toList();
    if (open.isEmpty()) {
      return List.of(start);
    }
    List<Valuation> longer = new ArrayList<>();
    for (Expr pattern : schema.others().stream().limit(MOST_PATTERNS).toList()) {
      Set<Variable> free = goal.words.table.free(pattern);
      if (longer.size() < MOST_COMPLETIONS && !Collections.disjoint(free, open)) {
        int doubt = Collections.disjoint(free, start.values().keySet()) ? 2 : 0;
        matcher.inBank(pattern, start).stream()
            .limit(MOST_COMPLETIONS)
            .forEach(each -> longer.add(each.dearer(doubt)));
      }
    }
    int rank = 0;
    for (Expr filler : fillers(open.get(0), start)) {
      longer.add(start.with(open.get(0), filler).dearer(2 + rank++ / 2));
    }
    return best(
        best(longer, open.size() > 3 ? 1 : open.size() > 1 ? 2 : MOST_COMPLETIONS).stream()
            .flatMap(each -> completed(each).stream())
            .toList(),
        MOST_COMPLETIONS);
  }

  /** Variables and arguments of the unknown's type, with those that are not yet used first. */
  List<Expr> fillers(Variable unknown, Valuation start) {
    Map<Type.Parameter, Type> instance = new HashMap<>();
    start
        .values()
        .forEach((known, value) -> TypeFit.fits(goal.words, known.type(), value, instance));
    Set<Integer> used =
        start.values().values().stream().map(goal.words.table::number).collect(Collectors.toSet());
    return goal
        .words
        .table
        .distinct(
            bank.entries().stream()
                .map(TermBank.Entry::term)
                .flatMap(
                    term ->
                        term instanceof Expr.Var || term instanceof Expr.This
                            ? Stream.of(term)
                            : term instanceof Expr.Call || goal.words.isNonlinear(term)
                                ? goal.words.table.parts(term).stream()
                                : Stream.empty())
                .filter(
                    term -> TypeFit.fits(goal.words, unknown.type(), term, new HashMap<>(instance)))
                .limit(40)
                .toList())
        .stream()
        .limit(6)
        .sorted(Comparator.comparing(term -> used.contains(goal.words.table.number(term))))
        .limit(MOST_COMPLETIONS)
        .toList();
  }
}
