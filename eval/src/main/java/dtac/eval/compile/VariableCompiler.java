package dtac.eval.compile;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.stop.Undecided;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.front.LanguageOptions;
import dtac.front.obligation.ObligationKind;
import dtac.front.source.Span;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and declares variables, under the rules of definite assignment. */
record VariableCompiler(Compilation unit) {
  /**
   * Stands in a variable that has some value of its type, which is chosen when it is first read.
   */
  private static final UnknownValue ARBITRARY = new UnknownValue("an arbitrary value");

  Evaluable read(Variable variable, Span place) {
    int slot = unit.slot(variable);
    return state -> {
      Value value = state.slots[slot];
      if (value == null) {
        throw state.violation(ObligationKind.UNASSIGNED, place, null);
      }
      if (value instanceof UnknownValue unknown) {
        if (!unknown.equals(ARBITRARY)) {
          throw new Undecided(unknown.reason());
        }
        value = state.run.chooser.any(state.actual(variable.type()), variable.span());
        state.slots[slot] = value;
      }
      return value;
    };
  }

  /** What a variable holds before its first assignment. */
  @Nullable Value initially(Variable variable) {
    return unit.has(LanguageOptions.Switch.RELAX_DEFINITE_ASSIGNMENT) ? afterHavoc(variable) : null;
  }

  /** {@code x := *} counts as an assignment only if the type has a default. */
  @Nullable Value afterHavoc(Variable variable) {
    return unit.hasDefault(variable.type(), unit.ghosts().isGhost(variable)) ? ARBITRARY : null;
  }

  /**
   * Freezes the state for a term that is evaluated later. The copy must not choose values of its
   * own.
   */
  UnaryOperator<Activation> capture(Expr term) {
    List<Variable> free =
        TermParts.free(term).stream()
            .filter(each -> each.kind() == Variable.Kind.LOCAL || each.kind() == Variable.Kind.OUT)
            .toList();
    int[] slots = free.stream().mapToInt(unit::slot).toArray();
    List<Evaluable> reads = free.stream().map(each -> read(each, term.span())).toList();
    return state -> {
      for (int i = 0; i < slots.length; i++) {
        if (ARBITRARY.equals(state.slots[slots[i]])) {
          reads.get(i).value(state);
        }
      }
      state.run.spend(state.slots.length >> 3);
      return state.frozen();
    };
  }
}
