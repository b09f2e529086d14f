package dtac.tactics.infer.contracts.symbolic;

import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import java.util.List;

/** The clauses that private members may get, beyond those that they have. */
public interface CalleeClauses {
  List<Expr> requires(Id callee);

  List<Known> ensures(Id callee);
}
