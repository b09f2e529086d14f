package dtac.eval.compile;

import dtac.eval.range.Domain;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.analysis.bounds.Conjuncts;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Kinds;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Quantifiers, comprehensions and choices. Where not all values can be tried, some are: those can
 * refute a {@code forall} and prove an {@code exists}.
 */
record BinderCompiler(Compilation unit) {
  /**
   * Looks for the instance that settles a quantifier, and leaves its variables at that instance.
   */
  interface Search {
    Domain.Coverage run(Activation state);
  }

  /** The values of a constraint's variables that were found, and whether there are no others. */
  record Solutions(List<Value[]> found, boolean complete) {}

  private static final String UNBOUNDED = "a quantifier whose range cannot be listed";

  Domain domain(List<Variable> variables, @Nullable Expr range) {
    return new Domain(variables, range == null ? List.of() : Conjuncts.of(range, true), true, unit);
  }

  Search search(Expr.Quantifier e) {
    List<Conjuncts.Fact> facts =
        new ArrayList<>(e.range() == null ? List.of() : Conjuncts.of(e.range(), true));
    facts.addAll(Conjuncts.of(e.body(), !e.universal()));
    Domain domain = new Domain(e.variables(), facts, true, unit);
    Evaluable matrix = unit.compile(Formula.matrix(e));
    return state -> domain.until(state, () -> matrix.holds(state) != e.universal());
  }

  Evaluable quantifier(Expr.Quantifier e) {
    Search search = search(e);
    return state ->
        switch (search.run(state)) {
          case STOPPED -> BoolValue.of(!e.universal());
          case COMPLETE -> BoolValue.of(e.universal());
          case PARTIAL -> throw new Undecided(UNBOUNDED);
        };
  }

  Evaluable set(Expr.SetComprehension e) {
    Evaluable element = unit.compile(e.element(), ((Type.Collection) unit.base(e)).element());
    Comprehension range = new Comprehension(e, e.variables(), e.range(), e.element());
    return state -> {
      List<Value> elements = new ArrayList<>();
      return range.forEach(state, () -> elements.add(element.value(state)))
          ? state.run.paidFor(BagValue.setOf(elements))
          : range.unlisted(state, element);
    };
  }

  Evaluable map(Expr.MapComprehension e) {
    Type.MapOf type = (Type.MapOf) unit.base(e);
    Evaluable key = unit.compile(e.key(), type.key());
    Evaluable value = unit.compile(e.value(), type.value());
    Comprehension range = new Comprehension(e, e.variables(), e.range(), e.key());
    return state -> {
      SortedMap<Value, Value> entries = new TreeMap<>(ValueOrder::compare);
      boolean complete =
          range.forEach(
              state,
              () -> {
                Value at = key.value(state);
                Value given = value.value(state);
                Value earlier = entries.put(at, given);
                if (earlier != null && !ValueOrder.equal(earlier, given)) {
                  throw state.violation(ObligationKind.KEY_CLASH, e.key().span(), e.key());
                }
              });
      return complete
          ? state.run.paidFor(
              MapValue.of(List.copyOf(entries.keySet()), List.copyOf(entries.values())))
          : range.unlisted(state, value);
    };
  }

  private final class Comprehension {
    private final Domain domain;
    private final Evaluable range;

    /** The variable that is the element or key of an infinite collection; else null. */
    private final @Nullable Variable member;

    private final UnaryOperator<Activation> capture;

    Comprehension(Expr whole, List<Variable> variables, Expr range, Expr key) {
      this.domain = domain(variables, range);
      this.range = unit.compile(range);
      this.member =
          Kinds.isInfinite(unit.base(whole))
                  && variables.size() == 1
                  && key instanceof Expr.Var use
                  && use.variable().index() == variables.get(0).index()
              ? variables.get(0)
              : null;
      this.capture =
          member == null ? UnaryOperator.identity() : new VariableCompiler(unit).capture(whole);
    }

    /** False unless it has seen the whole range. */
    boolean forEach(Activation state, Runnable action) {
      return domain.until(
              state,
              () -> {
                if (range.holds(state)) {
                  action.run();
                }
                return false;
              })
          == Domain.Coverage.COMPLETE;
    }

    InfiniteValue unlisted(Activation state, Evaluable value) {
      Variable variable = member;
      if (variable == null) {
        throw new Undecided("a comprehension whose range cannot be listed");
      }
      Activation frozen = capture.apply(state);
      return key -> {
        Activation inner = frozen.resumedBy(frozen);
        domain.set(inner, new Value[] {key});
        return unit.types().has(inner.actual(variable.type()), key, inner) && range.holds(inner)
            ? value.value(inner)
            : null;
      };
    }
  }

  /** Up to a number of solutions. The variables are left as they were last tried. */
  static Solutions solve(Domain domain, Evaluable constraint, int most, Activation state) {
    List<Value[]> found = new ArrayList<>();
    Domain.Coverage coverage =
        domain.until(
            state,
            () ->
                constraint.holds(state)
                    && found.add(domain.current(state))
                    && found.size() >= most);
    return new Solutions(found, coverage == Domain.Coverage.COMPLETE);
  }

  static void requireSome(Solutions solutions, Expr constraint, Span place, Activation state) {
    if (solutions.found.isEmpty()) {
      throw solutions.complete
          ? state.violation(ObligationKind.EXISTENCE, place, null)
          : new Undecided("a choice of values such that " + constraint.span().text());
    }
  }

  /**
   * The program must be right for each way to choose, so the first solution will do, if it is
   * always the same.
   */
  Evaluable choice(Expr.LetSuchThat e) {
    Domain domain = new Domain(e.variables(), Conjuncts.of(e.constraint(), true), false, unit);
    Evaluable constraint = unit.compile(e.constraint());
    Evaluable body = unit.compile(e.body());
    boolean unique =
        unit.ghosts().isCompiled(e) && !e.variables().stream().allMatch(unit.ghosts()::isGhost);
    return state -> {
      Solutions solutions = solve(domain, constraint, unique ? 2 : 1, state);
      requireSome(solutions, e.constraint(), e.span(), state);
      domain.set(state, solutions.found.get(0));
      Value value = body.value(state);
      if (solutions.found.size() > 1) {
        domain.set(state, solutions.found.get(1));
        if (!ValueOrder.equal(value, body.value(state))) {
          throw state.violation(ObligationKind.UNIQUENESS, e.span(), null);
        }
      }
      return value;
    };
  }
}
