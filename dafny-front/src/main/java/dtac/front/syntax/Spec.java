package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A specification clause, from its keyword to its {@code ;} if it has one. Frames and {@code
 * decreases} have one or more expressions, {@code ELLIPSIS} none, the others exactly one.
 */
public record Spec(
    Span span, Kind kind, List<Attr> attributes, @Nullable Name label, List<Expression> expressions)
    implements Node {
  /** {@code ELLIPSIS} is the {@code ...} that stands for any clauses in a tactic pattern. */
  public enum Kind {
    REQUIRES,
    ENSURES,
    INVARIANT,
    READS,
    MODIFIES,
    DECREASES,
    YIELD_REQUIRES,
    YIELD_ENSURES,
    ELLIPSIS
  }

  /** The first expression. */
  public Expression condition() {
    return expressions.get(0);
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(kind, attributes, label, expressions);
  }
}
