package dtac.tactics.infer.bank;

import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermMatcher;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Variable;
import dtac.tactics.infer.logic.LinearSum;
import dtac.tactics.infer.logic.Reducer;
import dtac.tactics.infer.logic.TermTable;
import dtac.tactics.infer.logic.Vocabulary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Matches patterns against terms, up to their other forms, the order of factors, and sums. */
public final class BankMatcher {
  private static final int MOST_MATCHES = 8;
  private static final int MOST_TERMS = 40;

  /** How often it may compare two terms for one pattern. */
  private static final int MOST_STEPS = 400;

  private final Reducer reducer;
  private final TermBank bank;
  private final Set<Variable> unknowns;
  private int steps;

  public BankMatcher(Reducer reducer, TermBank bank, Set<Variable> unknowns) {
    this.reducer = reducer;
    this.bank = bank;
    this.unknowns = unknowns;
  }

  /** The ways to go on from some values so that the pattern is a term of the bank. */
  public List<Valuation> inBank(Expr pattern, Valuation start) {
    List<Valuation> found = new ArrayList<>();
    List<TermBank.Entry> alike = bank.like(pattern);
    steps = 0;
    for (TermBank.Entry entry : alike.subList(0, Math.min(MOST_TERMS, alike.size()))) {
      sameHead(pattern, entry.term(), start)
          .forEach(
              each ->
                  found.add(
                      start.values().isEmpty()
                          ? each.dearer(entry.cost()).on(entry.path())
                          : each.dearer(entry.cost() / 3)));
    }
    return found;
  }

  private TermTable table() {
    return reducer.words().table;
  }

  private List<Valuation> match(Expr pattern, Expr term, Valuation start) {
    if (pattern instanceof Expr.Var use && unknowns.contains(use.variable())) {
      return bind(use.variable(), term, start);
    }
    List<Valuation> found = new ArrayList<>(sameHead(pattern, term, start));
    boolean isDirect = !found.isEmpty();
    if (!isDirect || pattern instanceof Expr.Binary || pattern instanceof Expr.Slice) {
      for (Expr form : bank.forms(term)) {
        found.addAll(sameHead(pattern, form, start.dearer(1)));
      }
    }
    if (!isDirect) {
      found.addAll(loosely(pattern, term, start));
    }
    return found.subList(0, Math.min(MOST_MATCHES, found.size()));
  }

  private List<Valuation> bind(Variable unknown, Expr term, Valuation start) {
    Expr known = start.values().get(unknown);
    if (known == null) {
      return TypeFit.fits(reducer.words(), unknown.type(), term, new HashMap<>())
          ? List.of(start.with(unknown, term))
          : List.of();
    }
    return table().same(known, term)
            || (reducer.words().terms.isInteger(term)
                && reducer.words().sum(known).minus(reducer.words().sum(term)).isZero())
        ? List.of(start)
        : bank.forms(term).stream().anyMatch(form -> table().same(known, form))
            ? List.of(start.dearer(1))
            : List.of();
  }

  private List<Valuation> sameHead(Expr pattern, Expr term, Valuation start) {
    if (pattern.getClass() != term.getClass()
        || !table().head(pattern).equals(table().head(term))) {
      return List.of();
    }
    List<Expr> patterns = table().parts(pattern);
    List<Expr> parts = table().parts(term);
    if (patterns.size() != parts.size() || ++steps > MOST_STEPS) {
      return List.of();
    }
    if (!TermParts.binders(pattern).isEmpty()) {
      Map<Variable, Expr> values = TermMatcher.match(pattern, term, unknowns);
      return values == null
          ? List.of()
          : all(
              values.keySet().stream().<Expr>map(Formula::use).toList(),
              List.copyOf(values.values()),
              start);
    }
    List<Valuation> found = all(patterns, parts, start);
    if (pattern instanceof Expr.Binary e
        && (e.op() == BinaryOp.EQ
            || e.op() == BinaryOp.MUL
            || (e.op() == BinaryOp.ADD && !reducer.words().terms.isSeq(e)))) {
      return Stream.concat(
              found.stream(),
              all(patterns, List.of(parts.get(1), parts.get(0)), start.dearer(1)).stream())
          .toList();
    }
    return found;
  }

  private List<Valuation> all(List<Expr> patterns, List<Expr> parts, Valuation start) {
    List<Valuation> found = List.of(start);
    // Plain unknowns first, so that a sum can be solved for the one that is left.
    for (boolean plain : List.of(true, false)) {
      for (int i = 0; i < patterns.size() && !found.isEmpty(); i++) {
        Expr pattern = patterns.get(i);
        Expr part = parts.get(i);
        if (pattern instanceof Expr.Var == plain && !(pattern instanceof Expr.DefaultArgument)) {
          List<Valuation> longer = new ArrayList<>();
          for (int k = 0; k < found.size() && longer.size() < MOST_MATCHES; k++) {
            longer.addAll(match(pattern, part, found.get(k)));
          }
          found = longer;
        }
      }
    }
    return found;
  }

  /** A term of another form that can be written in that of the pattern. */
  private List<Valuation> loosely(Expr pattern, Expr term, Valuation start) {
    TermBuilder terms = reducer.words().terms;
    if (terms.isInteger(pattern) && terms.isInteger(term)) {
      return pattern instanceof Expr.Binary || pattern instanceof Expr.Unary
          ? solved(pattern, term, start)
          : List.of();
    } else if (pattern instanceof Expr.Slice wanted && (terms.isSeq(term) || terms.isArray(term))) {
      Expr.Slice given =
          term instanceof Expr.Slice slice ? slice : (Expr.Slice) terms.slice(term, null, null);
      if ((wanted.from() != null || given.from() == null || TermParts.isNumber(given.from(), 0))
          && (wanted.to() != null || given.to() == null)) {
        return sameHead(
            pattern,
            terms.slice(
                given.collection(),
                wanted.from() == null
                    ? null
                    : Objects.requireNonNullElse(given.from(), Formula.ZERO),
                wanted.to() == null
                    ? null
                    : Objects.requireNonNullElse(given.to(), terms.size(given.collection()))),
            start.dearer(term instanceof Expr.Slice ? 1 : 3));
      }
    } else if (pattern instanceof Expr.Construct made
        && !(term instanceof Expr.Construct)
        && !made.arguments().isEmpty()) {
      List<Formal> fields = reducer.words().fields(term, made.constructor());
      return fields.size() != made.arguments().size()
          ? List.of()
          : all(
              made.arguments(),
              fields.stream().map(field -> reducer.worked(terms.destruct(term, field))).toList(),
              start.dearer(2));
    }
    return List.of();
  }

  /** Solves a sum for its only unknown without a value. */
  private List<Valuation> solved(Expr pattern, Expr term, Valuation start) {
    Vocabulary words = reducer.words();
    List<Variable> open =
        table().free(pattern).stream()
            .filter(each -> unknowns.contains(each) && !start.values().containsKey(each))
            .toList();
    if (open.size() > 1 || reducer.words().isNonlinear(pattern)) {
      return List.of();
    }
    LinearSum rest = words.sum(pattern);
    LinearSum.Summand own =
        open.isEmpty() ? null : rest.summands().get(table().number(Formula.use(open.get(0))));
    boolean isTaken = own != null && own.factor().signum() < 0;
    if (own != null) {
      rest = isTaken ? rest.plus(words.sum(own.term())) : rest.minus(words.sum(own.term()));
    }
    Expr others = rest.term(words.terms);
    if (!Collections.disjoint(table().free(others), open)) {
      return List.of();
    }
    LinearSum gap =
        words.sum(term).minus(words.sum(Instantiation.substitute(others, start.values())));
    return open.isEmpty()
        ? gap.isZero() ? List.of(start) : List.of()
        : own == null
            ? List.of()
            : bind(
                open.get(0),
                (isTaken ? gap.negated() : gap).term(words.terms),
                start.dearer(rest.summands().isEmpty() ? 1 : 3));
  }
}
