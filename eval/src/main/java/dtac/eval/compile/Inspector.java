package dtac.eval.compile;

import dtac.eval.range.Domain;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.RunState;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.Value;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates terms in a state that a run has been in. A term may throw {@code Undecided}, {@code
 * Abandoned} or a {@code Violation}. It has variables of its own, and leaves the heap as it is.
 */
public final class Inspector {
  private final CodeBase code;
  private final Compilation unit;
  private final Activation state;

  private Inspector(CodeBase code, Activation state) {
    this.code = code;
    this.unit = code.unit(state.declaration.id());
    this.state = state;
    state.reads = null;
  }

  /** The state must be frozen, and the run be on its heap. */
  public static Inspector of(CodeBase code, Activation frozen, RunState run) {
    return new Inspector(code, frozen.resumed(run));
  }

  public Activation state() {
    return state;
  }

  public TypeModel types() {
    return code.types;
  }

  public Type typeOf(Expr term) {
    return state.actual(term.type());
  }

  public Value value(Expr term) {
    Evaluable compiled = unit.shared(term);
    state.reserve(unit.slotCount());
    return compiled.value(state);
  }

  /** Null if it has none that is known. */
  public @Nullable Value tryValue(Expr term) {
    try {
      return value(term);
    } catch (Undecided | Abandoned | Violation none) {
      return null;
    }
  }

  public void assign(Variable variable, Value value) {
    int slot = unit.slot(variable);
    state.reserve(unit.slotCount());
    state.slots[slot] = value;
  }

  /** The state of the function that a term calls, on entry. */
  public Inspector enter(Expr.Call call) {
    CompiledCall site =
        unit.helper(
            call,
            CompiledCall.class,
            () -> new CompiledCall(unit, call.target(), call.arguments(), call.span()));
    site.callee();
    state.reserve(unit.slotCount());
    Activation inner = site.enter(state, UnaryOperator.identity());
    return new Inspector(
        code, site.callee().isOpen && !site.callee().hasBody() ? code.dispatch(inner) : inner);
  }

  /**
   * Gives a quantifier's variables the values that refute a {@code forall} or prove an {@code
   * exists}; false if none were found.
   */
  public boolean settle(Expr.Quantifier quantifier) {
    BinderCompiler.Search search =
        unit.helper(
            quantifier,
            BinderCompiler.Search.class,
            () -> new BinderCompiler(unit).search(quantifier));
    state.reserve(unit.slotCount());
    return search.run(state) == Domain.Coverage.STOPPED;
  }

  /** The body of the case that applies, whose variables are then bound. */
  public Expr branch(Expr.Match match) {
    DatatypeCompiler.CaseTest test =
        unit.helper(
            match,
            DatatypeCompiler.CaseTest.class,
            () ->
                new DatatypeCompiler(unit)
                    .cases(
                        match.source(),
                        match.cases().stream().map(Expr.Case::pattern).toList(),
                        match.span()));
    state.reserve(unit.slotCount());
    return match.cases().get(test.chosen(state)).body();
  }
}
