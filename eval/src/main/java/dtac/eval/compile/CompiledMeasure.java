package dtac.eval.compile;

import dtac.eval.operators.MeasureOrder;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.Value;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A written decreases clause. */
final class CompiledMeasure {
  private final List<Expr> components;
  private final Evaluable[] code;
  private final List<Type> types;

  CompiledMeasure(Compilation unit, List<Expr> components) {
    this.components = components;
    this.code = unit.compileAll(components);
    this.types = components.stream().map(unit::base).toList();
  }

  /** Null if it is undecided. */
  Value @Nullable [] values(Activation state) {
    try {
      return Evaluable.values(code, state);
    } catch (Undecided measure) {
      state.run.skipped(measure);
      return null;
    }
  }

  MeasureOrder.Step compare(
      Value[] before, CompiledMeasure later, Value[] after, Activation state) {
    state.run.spend(Value.partsOf(before) >> 1);
    return MeasureOrder.compare(types, before, later.types, after);
  }

  void requireDescent(
      Value @Nullable [] before,
      CompiledMeasure later,
      Value @Nullable [] after,
      Activation state,
      Span place) {
    try {
      MeasureOrder.Step step =
          before == null || after == null
              ? MeasureOrder.Step.LESS
              : compare(before, later, after, state);
      if (step != MeasureOrder.Step.LESS) {
        throw state.violation(
            step == MeasureOrder.Step.UNBOUNDED
                ? ObligationKind.DECREASES_BOUND
                : ObligationKind.DECREASES,
            place,
            components.get(0));
      }
    } catch (Undecided order) {
      state.run.skipped(order);
    }
  }
}
