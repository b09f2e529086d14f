package dtac.tactics.infer.bank;

import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Values for some unknowns of a pattern.
 *
 * @param cost how far the terms are from the claim, and how loosely they fit
 * @param path the conditions under which the first of the terms is reached
 */
public record Valuation(Map<Variable, Expr> values, int cost, List<Expr> path) {
  public static final Valuation NONE = new Valuation(Map.of(), 0, List.of());

  public Valuation with(Variable unknown, Expr value) {
    Map<Variable, Expr> more = new HashMap<>(values);
    more.put(unknown, value);
    return new Valuation(more, cost, path);
  }

  public Valuation dearer(int more) {
    return new Valuation(values, cost + more, path);
  }

  public Valuation on(List<Expr> conditions) {
    return new Valuation(values, cost, conditions);
  }
}
