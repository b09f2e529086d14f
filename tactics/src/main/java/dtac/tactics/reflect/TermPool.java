package dtac.tactics.reflect;

import static java.util.Objects.requireNonNull;

import dtac.front.analysis.Walker;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The terms that a proof at some place is about: those of its claims and facts, also with variables
 * replaced by their values and with calls unfolded.
 */
final class TermPool {
  private static final int MOST_TERMS = 1500;
  private static final int UNFOLDINGS = 2;

  /**
   * A term, the conditions under which it is reached, and the quantified variables around it.
   *
   * @param isClaim whether it is a whole conjunct of a claim
   * @param isNearest whether it comes from the goal, or else from the next statement
   */
  record Entry(
      Expr term,
      List<Expr> conditions,
      List<Variable> binders,
      boolean isClaim,
      boolean isNearest) {}

  private final ProofPoint point;
  private final Simplifier simplifier;
  private final Map<Expr, Entry> entries = new LinkedHashMap<>();
  private final Map<Variable, Expr> values = new HashMap<>();
  private boolean isNearest = true;

  TermPool(ProofPoint point, Simplifier simplifier) {
    this.point = point;
    this.simplifier = simplifier;
    for (Expr fact : point.facts) {
      if (fact instanceof Expr.Binary e
          && e.op() == BinaryOp.EQ
          && e.left() instanceof Expr.Var use
          && use.variable().kind() != Variable.Kind.BOUND
          && !TermParts.free(e.right()).contains(use.variable())) {
        values.put(use.variable(), e.right());
      }
    }
    for (Expr claim : point.claims) {
      addVariants(claim, true);
      isNearest = false;
    }
    point.claims.forEach(claim -> add(withArgumentsUnfolded(claim), List.of(), List.of(), true));
    List<Entry> latest = List.copyOf(entries.values());
    point.facts.forEach(fact -> addVariants(fact, false));
    for (int round = 0; round < UNFOLDINGS; round++) {
      int before = entries.size();
      for (Entry each : latest) {
        Expr body = each.term instanceof Expr.Call call ? simplifier.unfold(call) : null;
        // A recursive call is unfolded once; a second time would reach terms that the solver does
        // not.
        if (body != null && (round == 0 || !isRecursive((Expr.Call) each.term))) {
          add(body, each.conditions, each.binders, each.isClaim);
        }
      }
      latest = entries.values().stream().skip(before).toList();
    }
  }

  /**
   * With the calls among arguments replaced by their values, where the facts tell which branch they
   * take.
   */
  private Expr withArgumentsUnfolded(Expr claim) {
    return Rewriting.rewrite(
        claim,
        (part, parent) -> {
          Expr value =
              part instanceof Expr.Call call && parent instanceof Expr.Call
                  ? simplifier.unfold(call)
                  : null;
          return value instanceof Expr.Conditional || value instanceof Expr.Match ? null : value;
        });
  }

  private boolean isRecursive(Expr.Call call) {
    return TermParts.find(requireNonNull(point.body(call.target().member())), Expr.Call.class)
        .stream()
        .anyMatch(inner -> inner.target().member().equals(call.target().member()));
  }

  /** Those of the claims come first. */
  List<Entry> entries() {
    return List.copyOf(entries.values());
  }

  private void addVariants(Expr formula, boolean isClaim) {
    Expr variant = formula;
    for (int round = 0; round <= Math.min(values.size(), 4); round++) {
      add(variant, List.of(), List.of(), isClaim);
      variant = Rewriting.plain(Instantiation.substitute(variant, values));
    }
  }

  private void add(Expr term, List<Expr> conditions, List<Variable> binders, boolean isClaim) {
    if (entries.size() >= MOST_TERMS || term instanceof Expr.Old) {
      return;
    }
    Set<Variable> free = TermParts.free(term);
    entries.merge(
        term,
        new Entry(
            term,
            conditions,
            binders.stream()
                .filter(
                    each ->
                        free.contains(each)
                            || conditions.stream()
                                .anyMatch(condition -> TermParts.free(condition).contains(each)))
                .toList(),
            isClaim,
            isNearest),
        (first, second) ->
            second.conditions.isEmpty() && !first.conditions.isEmpty() ? second : first);
    if (term instanceof Expr.Conditional choice) {
      add(choice.test(), conditions, binders, false);
      add(choice.then(), with(conditions, List.of(choice.test())), binders, isClaim);
      add(
          choice.otherwise(),
          with(conditions, List.of(Formula.opposite(choice.test()))),
          binders,
          isClaim);
    } else if (term instanceof Expr.Binary e
        && (e.op() == BinaryOp.IMPLIES || e.op() == BinaryOp.OR)) {
      add(e.left(), conditions, binders, false);
      add(
          e.right(),
          with(conditions, List.of(e.op() == BinaryOp.OR ? Formula.opposite(e.left()) : e.left())),
          binders,
          isClaim);
    } else if (term instanceof Expr.Quantifier all) {
      add(
          all.universal() ? Formula.matrix(all) : all.body(),
          all.universal() || all.range() == null
              ? conditions
              : with(conditions, List.of(all.range())),
          Stream.concat(binders.stream(), all.variables().stream()).toList(),
          isClaim && all.universal());
    } else if (term instanceof Expr.Match match) {
      cases(match, conditions, binders, isClaim);
    } else if (TermParts.bound(term).isEmpty()
        || !(term instanceof Expr.Lambda
            || term instanceof Expr.Let
            || term instanceof Expr.LetSuchThat
            || term instanceof Expr.SetComprehension
            || term instanceof Expr.MapComprehension)) {
      Walker.children(term)
          .forEach(
              part ->
                  add(
                      part,
                      conditions,
                      binders,
                      isClaim && term instanceof Expr.Binary e && e.op() == BinaryOp.AND));
    }
  }

  private void cases(
      Expr.Match match, List<Expr> conditions, List<Variable> binders, boolean isClaim) {
    add(match.source(), conditions, binders, false);
    for (Expr.Case each : match.cases()) {
      Map<Variable, Expr> parts = new HashMap<>();
      List<Expr> tests = new ArrayList<>();
      if (simplifier.bind(each.pattern(), match.source(), parts, tests)
          && parts.keySet().containsAll(TermParts.variables(each.pattern()))) {
        add(
            Rewriting.plain(Instantiation.substitute(each.body(), parts)),
            with(conditions, tests),
            binders,
            isClaim);
      }
    }
  }

  private List<Expr> with(List<Expr> conditions, List<Expr> more) {
    return Stream.concat(
            conditions.stream(),
            more.stream()
                .flatMap(each -> TermParts.conjuncts(each).stream())
                .filter(each -> !simplifier.holds(each)))
        .distinct()
        .toList();
  }
}
