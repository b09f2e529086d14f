package dtac.eval.range;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Undecided;
import dtac.eval.value.Value;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The variables of one binder. A set of them is a mask of their positions. */
record BinderVariables(List<Variable> all, TermCompiler compiler) {
  /** The position of the variable that a term is; -1 if it is none of them. */
  int positionOf(Expr term) {
    return term instanceof Expr.Var use ? positionOf(use.variable()) : -1;
  }

  private int positionOf(Variable variable) {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).index() == variable.index() && all.get(i).name().equals(variable.name())) {
        return i;
      }
    }
    return -1;
  }

  long mentionedIn(Expr term) {
    long mask = 0;
    for (Expr.Var use : TermParts.find(term, Expr.Var.class)) {
      int position = positionOf(use);
      mask |= position < 0 ? 0 : 1L << position;
    }
    return mask;
  }

  /** Whether it is an integer, a character, a bit-vector or a newtype of these. */
  boolean isWhole(Type type) {
    Type base = compiler.types().relations.underlying(type);
    return base == Type.Basic.INT || base == Type.Basic.CHAR || base instanceof Type.BitVector;
  }

  /** Null if it has no value here, as it may have been taken from under its guard. */
  static @Nullable Value tentatively(Evaluable term, Activation state) {
    try {
      return term.value(state);
    } catch (Undecided | Violation none) {
      state.run.recovered();
      return null;
    }
  }
}
