package dtac.tactics.infer.contracts.symbolic;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.term.TermBuilder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rids formulas of the terms that a contract cannot name. */
public final class Elimination {
  private static final int MOST_BOUNDS_COMBINED = 2;
  private static final int MOST_BOUND_VARIABLES = 2;

  private final Tidier tidier;
  private final TermBuilder terms;
  private final Predicate<Expr> isHidden;

  /**
   * @param isHidden says it of a variable or a marked read
   */
  Elimination(Tidier tidier, Predicate<Expr> isHidden) {
    this.tidier = tidier;
    this.terms = tidier.terms();
    this.isHidden = isHidden;
  }

  /** Hides every variable but the parameters and results. */
  public static Elimination ofLocals(Tidier tidier) {
    return new Elimination(tidier, Elimination::isLocal);
  }

  static boolean isLocal(Expr term) {
    return term instanceof Expr.Var use
        && use.variable().kind() != Variable.Kind.IN
        && use.variable().kind() != Variable.Kind.OUT;
  }

  /** The variables that stand in the way of writing a formula. */
  public static List<Variable> locals(Expr formula) {
    return TermParts.free(formula).stream().filter(each -> isLocal(Formula.use(each))).toList();
  }

  /** Replaces each hidden term for which there is an equation. The formulas keep their places. */
  List<Known> solved(List<Known> known, int usable) {
    List<Known> facts = known;
    for (int round = 0; round < usable; round++) {
      Map.Entry<Expr, Expr> solution =
          facts.stream()
              .limit(usable)
              .filter(each -> !(each.formula() instanceof Expr.Quantifier))
              .sorted(
                  Comparator.<Known, Boolean>comparing(each -> each.basis() == Known.Basis.HOPE)
                      .thenComparing(each -> !isPlain(each.formula())))
              .map(each -> solution(each.formula()))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
      if (solution == null) {
        break;
      }
      facts = replaced(facts, solution.getKey(), solution.getValue());
    }
    return facts;
  }

  /** Whether one side is a name or a number, and the other little more. */
  private static boolean isPlain(Expr formula) {
    return Tidier.size(formula) <= 5;
  }

  List<Known> replaced(List<Known> facts, Expr term, Expr value) {
    return facts.stream()
        .map(
            each -> {
              Expr image =
                  Rewriting.rewrite(
                      each.formula(), (part, parent) -> part.equals(term) ? value : null);
              return image.equals(each.formula()) ? each : each.with(tidier.tidy(image));
            })
        .toList();
  }

  /** A hidden term, and the value that the formula gives it. */
  Map.@Nullable Entry<Expr, Expr> solution(Expr formula) {
    if (formula instanceof Expr.Binary equation
        && (equation.op() == BinaryOp.EQ || equation.op() == BinaryOp.IFF)) {
      if (defines(equation.left(), equation.right())) {
        return Map.entry(equation.left(), equation.right());
      } else if (defines(equation.right(), equation.left())) {
        return Map.entry(equation.right(), equation.left());
      } else if (terms.isInteger(equation.left())) {
        IntegerSum gap = IntegerSum.gap(equation);
        for (Expr summand : gap.factors().keySet()) {
          IntegerSum value = isHidden.test(summand) ? gap.solvedFor(summand) : null;
          if (value != null && defines(summand, value.written(terms))) {
            return Map.entry(summand, value.written(terms));
          }
        }
      }
    }
    return null;
  }

  private boolean defines(Expr term, Expr value) {
    return isHidden.test(term)
        && Tidier.size(value) <= SymbolicRun.LARGEST_VALUE
        && !TermParts.all(value).contains(term);
  }

  /** Puts true or false for each hidden truth value that a formula settles. */
  List<Known> settled(List<Known> known) {
    List<Known> facts = known;
    for (int i = 0; i < facts.size(); i++) {
      Expr formula = facts.get(i).formula();
      if (isLocal(formula)) {
        facts = replaced(facts, formula, Formula.TRUE);
      } else if (formula instanceof Expr.Unary not
          && not.op() == Expr.UnaryOp.NOT
          && isLocal(not.operand())) {
        facts = replaced(facts, not.operand(), Formula.FALSE);
      }
    }
    return facts;
  }

  /**
   * Bounds without local variables that give a bound with some: {@code n <= |s|} for {@code i <
   * |s|}, if {@code i < n} is known.
   */
  public List<Expr> sufficientBounds(Expr claim, List<Expr> known) {
    IntegerSum wanted = IntegerSum.slack(claim, terms);
    Set<Expr> found = new LinkedHashSet<>();
    if (wanted != null) {
      combine(
          wanted,
          known.stream().flatMap(each -> Stream.ofNullable(IntegerSum.slack(each, terms))).toList(),
          MOST_BOUNDS_COMBINED,
          found);
    }
    return found.contains(Formula.TRUE)
        ? List.of()
        : found.stream().filter(each -> !each.equals(Formula.FALSE)).toList();
  }

  private void combine(IntegerSum wanted, List<IntegerSum> bounds, int depth, Set<Expr> found) {
    Expr local =
        wanted.factors().keySet().stream()
            .filter(each -> !locals(each).isEmpty())
            .findFirst()
            .orElse(null);
    if (local == null) {
      found.add(tidier.tidy(wanted.asBound(terms)));
    } else if (depth > 0) {
      bounds.stream()
          .filter(bound -> Objects.equals(bound.factors().get(local), wanted.factors().get(local)))
          .forEach(bound -> combine(wanted.minus(bound), bounds, depth - 1, found));
    }
  }

  /**
   * That the claim holds for all values of its local variables that the known formulas allow. Null
   * if there would be no trigger.
   */
  @Nullable Expr forAll(Expr claim, List<Expr> known) {
    List<Variable> variables = locals(claim);
    List<Expr> range =
        known.stream()
            .filter(
                each ->
                    !locals(each).isEmpty()
                        && variables.containsAll(locals(each))
                        && !TermParts.has(each, Expr.Quantifier.class))
            .toList();
    return range.isEmpty() || range.contains(claim) || !hasTrigger(claim, variables)
        ? null
        : bound(true, variables, tidier.under(range, claim));
  }

  /**
   * That some values of their local variables meet the formulas. Null if there would be no trigger.
   */
  @Nullable Expr exists(List<Expr> formulas) {
    Expr body = tidier.all(formulas);
    List<Variable> variables = locals(body);
    return !formulas.isEmpty() && hasTrigger(body, variables)
        ? bound(false, variables, body)
        : null;
  }

  /**
   * What is left of two claims about the positions on either side of an unknown cut: of any two
   * positions, the first is before it or the second is behind it.
   */
  List<Expr> acrossCut(List<Expr> formulas) {
    List<Expr.Quantifier> sides =
        formulas.stream()
            .flatMap(
                each ->
                    each instanceof Expr.Quantifier all
                            && all.universal()
                            && all.variables().size() == 1
                            && locals(all).size() == 1
                            && terms.isInteger(Formula.use(all.variables().get(0)))
                            && Formula.matrix(all) instanceof Expr.Binary rule
                            && rule.op() == BinaryOp.IMPLIES
                        ? Stream.of(all)
                        : Stream.empty())
            .toList();
    if (sides.size() != 2 || !locals(sides.get(0)).equals(locals(sides.get(1)))) {
      return List.of();
    }
    Variable cut = locals(sides.get(0)).get(0);
    List<Variable> positions = sides.stream().map(side -> side.variables().get(0)).toList();
    List<Expr.Binary> rules =
        sides.stream().map(side -> (Expr.Binary) Formula.matrix(side)).toList();
    return IntStream.range(0, 2)
        .mapToObj(
            low -> {
              List<Expr> range = new ArrayList<>(Tidier.atoms(rules.get(low).left()));
              range.add(
                  Formula.less(
                      Formula.use(positions.get(low)), Formula.use(positions.get(1 - low))));
              range.addAll(Tidier.atoms(rules.get(1 - low).left()));
              range.removeIf(each -> TermParts.free(each).contains(cut));
              return Formula.forall(
                  positions,
                  tidier.under(
                      range, Formula.or(rules.get(low).right(), rules.get(1 - low).right())));
            })
        .filter(each -> locals(each).isEmpty())
        .toList();
  }

  private static boolean hasTrigger(Expr body, List<Variable> variables) {
    List<Expr> operands =
        TermParts.closed(List.of(body), Expr.class).stream()
            .filter(
                part ->
                    part instanceof Expr.Index
                        || part instanceof Expr.Call
                        || part instanceof Expr.Slice
                        || (part instanceof Expr.Binary test
                            && (test.op() == BinaryOp.IN || test.op() == BinaryOp.NOT_IN)))
            .flatMap(part -> Walker.children(part).stream())
            .toList();
    return variables.size() <= MOST_BOUND_VARIABLES
        && variables.stream().allMatch(each -> operands.contains(Formula.use(each)));
  }

  private static Expr bound(boolean isUniversal, List<Variable> variables, Expr body) {
    Map<Variable, Expr> renamed = new LinkedHashMap<>();
    for (Variable old : variables) {
      Type type = old.type() == Type.Basic.NAT ? Type.Basic.INT : old.type();
      renamed.put(
          old,
          Formula.use(
              new Variable(
                  Span.NONE, old.name(), -1 - renamed.size(), type, false, Variable.Kind.BOUND)));
    }
    List<Variable> binders =
        renamed.values().stream().map(each -> ((Expr.Var) each).variable()).toList();
    Expr image = Instantiation.substitute(body, renamed);
    return isUniversal ? Formula.forall(binders, image) : Formula.exists(binders, image);
  }
}
