package dtac.eval.compile;

import dtac.eval.range.Domain;
import dtac.eval.state.Action;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.term.Formula;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Assertions, calculations and {@code forall} statements. */
record ProofCompiler(Compilation unit) {
  Action assertion(Stmt.Assert s) {
    CompiledClaim claim = unit.claim(unit.code.checksClaims ? s.condition() : Formula.TRUE);
    Action proof = s.proof() == null || !unit.code.checksClaims ? null : unit.compile(s.proof());
    int label = s.label() == null ? -1 : unit.slot(s.label());
    return state -> {
      if (label >= 0) {
        state.slots[label] = IntValue.of(state.time());
      }
      if (proof != null) {
        CompiledClaim.attempt(state, proof);
      }
      claim.require(state, ObligationKind.ASSERTION, s.span());
      return true;
    };
  }

  Action calc(Stmt.Calc s) {
    List<Action> steps = new ArrayList<>(s.steps().stream().map(this::step).toList());
    if (steps.isEmpty() && !s.lines().isEmpty()) {
      Evaluable only = unit.compile(s.lines().get(0));
      steps.add(
          state -> {
            only.value(state);
            return true;
          });
    }
    // A line is well-formed under the one that implies it, and a later line may be so only if that
    // holds.
    boolean implies = s.steps().stream().anyMatch(step -> premise(step) != null);
    if (s.steps().stream()
        .anyMatch(step -> step.to().equals(premise(step)) && !step.from().equals(step.to()))) {
      Collections.reverse(steps);
    }
    return state -> {
      for (int i = 0; i < steps.size(); i++) {
        Action step = steps.get(i);
        boolean[] goesOn = {!implies};
        CompiledClaim.attempt(
            state,
            inner -> {
              goesOn[0] = step.run(inner);
              return true;
            });
        if (!goesOn[0]) {
          break;
        }
      }
      return true;
    };
  }

  private static @Nullable Expr premise(Stmt.CalcStep step) {
    return step.relation() instanceof Expr.Binary relation && relation.op() == BinaryOp.IMPLIES
        ? relation.left()
        : null;
  }

  /** Gives false if its premise is. */
  private Action step(Stmt.CalcStep step) {
    Expr premise = premise(step);
    Evaluable applies = premise == null ? state -> BoolValue.TRUE : unit.compile(premise);
    Action hint = unit.compile(step.hint());
    CompiledClaim relation = unit.claim(step.relation());
    return state -> {
      if (!applies.holds(state)) {
        return false;
      }
      CompiledClaim.attempt(state, hint);
      relation.require(state, ObligationKind.CALC_STEP, step.to().span());
      return true;
    };
  }

  Action forall(Stmt.Forall s) {
    Domain domain = new BinderCompiler(unit).domain(s.variables(), s.range());
    Evaluable range = unit.compile(s.range() == null ? Formula.TRUE : s.range());
    if (s.ensures().isEmpty() && onlyStatement(s.body()) instanceof Stmt.Assign assignment) {
      return aggregate(domain, range, assignment);
    }
    if (!unit.code.checksClaims) {
      return Action.NOTHING;
    }
    List<CompiledClaim> ensures = unit.claims(s.ensures());
    if (s.body() == null) {
      CompiledClaim all =
          unit.claim(
              new Expr.Quantifier(
                  s.span(),
                  Type.Basic.BOOL,
                  true,
                  s.variables(),
                  s.range(),
                  Formula.and(s.ensures().stream().map(Clause::condition).toList()),
                  List.of()));
      return state -> {
        all.assume(state, "a forall statement without a body");
        return true;
      };
    }
    Action body = unit.compile(s.body());
    Action proof =
        state -> {
          Domain.Coverage coverage =
              domain.until(
                  state,
                  () -> {
                    if (range.holds(state)) {
                      CompiledClaim.attempt(state, body);
                      ensures.forEach(
                          claim ->
                              claim.require(
                                  state,
                                  ObligationKind.FORALL_POSTCONDITION,
                                  claim.source().span()));
                    }
                    return false;
                  });
          if (coverage != Domain.Coverage.COMPLETE) {
            throw new Undecided("a forall statement whose range cannot be listed");
          }
          return true;
        };
    return state -> {
      CompiledClaim.attempt(state, proof);
      return true;
    };
  }

  private static @Nullable Stmt onlyStatement(@Nullable Stmt s) {
    return s instanceof Stmt.Block block
        ? (block.statements().size() == 1 ? onlyStatement(block.statements().get(0)) : null)
        : s;
  }

  private Action aggregate(Domain domain, Evaluable range, Stmt.Assign assignment) {
    record Update(AssignmentCompiler.Place place, @Nullable Value value) {}
    AssignmentCompiler assignments = new AssignmentCompiler(unit);
    Expr target = assignment.targets().get(0);
    Function<Activation, AssignmentCompiler.Place> place = assignments.place(target);
    Function<Activation, @Nullable Value> value =
        assignments.value(assignment.values().get(0), target, assignment);
    return state -> {
      Map<Long, Update> updates = new LinkedHashMap<>();
      Domain.Coverage coverage =
          domain.until(
              state,
              () -> {
                if (range.holds(state)) {
                  Update update = new Update(place.apply(state), value.apply(state));
                  Update earlier = updates.put(update.place.address(), update);
                  if (earlier != null && update.value != null) {
                    AssignmentCompiler.requireSame(
                        earlier.value,
                        update.value,
                        ObligationKind.FORALL_TARGET,
                        assignment.span(),
                        state);
                  }
                }
                return false;
              });
      if (coverage != Domain.Coverage.COMPLETE) {
        throw new Undecided("a forall statement whose range cannot be listed");
      }
      updates.values().forEach(update -> update.place.store(state, update.value));
      return true;
    };
  }
}
