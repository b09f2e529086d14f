package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared type parameter: {@code +T(==) extends Bound}. */
public record TypeParam(
    Span span,
    Variance variance,
    Name name,
    List<Characteristic> characteristics,
    List<TypeExpr> bounds)
    implements Node {
  /** No mark, {@code +}, {@code *}, {@code !} and {@code -}. */
  public enum Variance {
    NONE,
    COVARIANT,
    COVARIANT_PERMISSIVE,
    INVARIANT_PERMISSIVE,
    CONTRAVARIANT
  }

  /** {@code ==}, {@code 0}, {@code 00} and {@code !new}. */
  public enum Characteristic {
    EQUALITY,
    AUTO_INIT,
    NONEMPTY,
    NO_REFERENCES
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(variance, name, characteristics, bounds);
  }
}
