package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import java.util.Set;

/** The declaration of a type parameter, with its written and its inferred characteristics. */
public record TypeParameter(
    Span span,
    Type.Parameter type,
    Variance variance,
    Set<Characteristic> characteristics,
    List<Type> bounds) {
  /** No mark, {@code !}, {@code +}, {@code *} and {@code -}. */
  public enum Variance {
    INVARIANT,
    INVARIANT_PERMISSIVE,
    COVARIANT,
    COVARIANT_PERMISSIVE,
    CONTRAVARIANT
  }

  /** {@code (==)}, {@code (0)}, {@code (00)} and {@code (!new)}. */
  public enum Characteristic {
    EQUALITY,
    AUTO_INIT,
    NONEMPTY,
    NO_REFERENCES
  }
}
