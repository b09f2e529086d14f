package dtac.eval.compile;

import static java.util.Objects.requireNonNull;

import dtac.eval.range.Domain;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Loops, and the guarded alternatives that they share with {@code if}. */
record LoopCompiler(Compilation unit) {
  private static final int MOST_SOLUTIONS = 4;

  /** Tests a guard. Gives the body to run, or null if there is none. */
  interface Round {
    @Nullable Action next(Activation state);
  }

  Action whileLoop(Stmt.While s) {
    Evaluable guard = guard(s.guard(), s.span());
    Action body = body(s.body());
    return loop(s, s.head(), state -> guard.holds(state) ? body : null, Action.NOTHING);
  }

  private Action body(Stmt.@Nullable Block body) {
    return body == null
        ? state -> {
          throw Abandoned.unknown("a loop without a body");
        }
        : unit.compile(body);
  }

  /** No guard is {@code *}. */
  Evaluable guard(@Nullable Expr guard, Span place) {
    return guard == null
        ? state -> BoolValue.of(state.run.chooser.oneOf(2, place) == 1)
        : unit.compile(guard);
  }

  Action whileCase(Stmt.WhileCase s) {
    return loop(s, s.head(), alternatives(s.alternatives(), s.span()), Action.NOTHING);
  }

  /** One of the alternatives that are enabled, with its variables bound. */
  Round alternatives(List<Stmt.Alternative> all, Span place) {
    List<Evaluable> guards =
        all.stream().map(each -> binding(each.bindings(), each.guard(), each.span())).toList();
    List<Action> bodies = all.stream().map(each -> unit.sequence(each.body())).toList();
    return state -> {
      List<Integer> enabled =
          IntStream.range(0, guards.size())
              .filter(i -> guards.get(i).holds(state))
              .boxed()
              .toList();
      if (enabled.isEmpty()) {
        return null;
      }
      int chosen = AssignmentCompiler.choose(enabled, place, state);
      state.watcher().entered(all.get(chosen).span());
      return bodies.get(chosen);
    };
  }

  /** A guard that binds its variables if it holds. */
  Evaluable binding(List<Variable> variables, Expr guard, Span place) {
    Evaluable constraint = unit.compile(guard);
    if (variables.isEmpty()) {
      return constraint;
    }
    Domain domain = new BinderCompiler(unit).domain(variables, guard);
    return state -> {
      BinderCompiler.Solutions solutions =
          BinderCompiler.solve(domain, constraint, MOST_SOLUTIONS, state);
      if (solutions.found().isEmpty() && solutions.complete()) {
        return BoolValue.FALSE;
      }
      BinderCompiler.requireSome(solutions, guard, place, state);
      domain.set(state, AssignmentCompiler.choose(solutions.found(), place, state));
      return BoolValue.TRUE;
    };
  }

  Action forLoop(Stmt.For s) {
    Evaluable start = unit.compile(s.start());
    Evaluable end = s.end() == null ? null : unit.compile(s.end());
    int index = unit.slot(s.index());
    int last = unit.slot("end of loop " + s.head().id());
    Action statements = body(s.body());
    Action step =
        state -> {
          IntValue next =
              ((IntValue) requireNonNull(state.slots[index]))
                  .plus(IntValue.of(s.upward() ? 1 : -1));
          state.slots[index] = requireIndex(s, next, state);
          return true;
        };
    Action body = s.upward() ? statements : state -> step.run(state) && statements.run(state);
    Action loop =
        loop(
            s,
            s.head(),
            state -> Objects.equals(state.slots[index], state.slots[last]) ? null : body,
            s.upward() ? step : Action.NOTHING);
    return state -> {
      IntValue first = start.number(state);
      IntValue stop = end == null ? null : end.number(state);
      if (stop != null && first.compareTo(stop) * (s.upward() ? 1 : -1) > 0) {
        throw state.violation(
            ObligationKind.FOR_BOUNDS,
            (s.upward() ? s.start() : requireNonNull(s.end())).span(),
            s.upward()
                ? Formula.atMost(s.start(), requireNonNull(s.end()))
                : Formula.atMost(requireNonNull(s.end()), s.start()));
      }
      state.slots[index] = requireIndex(s, first, state);
      state.slots[last] = stop == null ? null : requireIndex(s, stop, state);
      return loop.run(state);
    };
  }

  private IntValue requireIndex(Stmt.For s, IntValue value, Activation state) {
    if (!unit.types().has(s.index().type(), value, state)) {
      throw state.violation(ObligationKind.FOR_RANGE, s.index().span(), null);
    }
    return value;
  }

  private Action loop(Stmt s, Stmt.LoopHead head, Round round, Action advance) {
    List<CompiledClaim> invariants = unit.checks(head.invariants());
    CompiledMeasure measure =
        head.decreases().measures().isEmpty()
                || head.decreases().unbounded()
                || !unit.code.checksClaims
            ? null
            : new CompiledMeasure(unit, head.decreases().measures());
    return new HeapCompiler(unit)
        .framed(
            head.modifies(),
            s.span(),
            state -> {
              require(invariants, ObligationKind.INVARIANT_ENTRY, state);
              while (true) {
                state.run.spend(2);
                state.watcher().atLoopHead(s, state);
                Value[] before = measure == null ? null : measure.values(state);
                Action body = round.next(state);
                state.watcher().tested(s, body != null);
                if (body == null) {
                  return true;
                }
                if (!body.run(state)) {
                  Stmt.Jump jump = state.jump;
                  if (jump == null || jump.target() != head.id()) {
                    return false;
                  }
                  state.jump = null;
                  if (!jump.continues()) {
                    return true;
                  }
                }
                advance.run(state);
                if (measure != null) {
                  measure.requireDescent(
                      before, measure, afterRound(measure, invariants, state), state, s.span());
                }
                require(invariants, ObligationKind.INVARIANT_MAINTAINED, state);
              }
            });
  }

  private static void require(
      List<CompiledClaim> invariants, ObligationKind kind, Activation state) {
    for (int i = 0; i < invariants.size(); i++) {
      invariants.get(i).require(state, kind, invariants.get(i).source().span());
    }
  }

  /**
   * The verifier checks descent before the invariants, but the measure is defined only where they
   * hold.
   */
  private static Value @Nullable [] afterRound(
      CompiledMeasure measure, List<CompiledClaim> invariants, Activation state) {
    try {
      return measure.values(state);
    } catch (Violation undefined) {
      require(invariants, ObligationKind.INVARIANT_MAINTAINED, state);
      throw undefined;
    }
  }
}
