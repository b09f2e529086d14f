package dtac.eval.range;

import dtac.eval.state.Evaluable;
import dtac.eval.types.SmallValues;
import dtac.eval.types.TypeModel;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;

/** Compiles expressions of the declaration that a binder stands in. */
public interface TermCompiler {
  Evaluable compile(Expr e);

  int slot(Variable variable);

  int slotCount();

  TypeModel types();

  SmallValues smallValues();
}
