package dtac.front.typed;

import java.util.List;

/**
 * A decreases clause as written; the lowering infers one if it is empty. {@code unbounded} is
 * {@code *}.
 */
public record Decreases(List<Expr> measures, boolean unbounded) {
  public static final Decreases NONE = new Decreases(List.of(), false);
}
