package dtac.front.typed;

import dtac.front.source.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    CONTRAVARIANT;

    /** Whether the parameter may stand left of an arrow, or in the like of that. */
    public boolean isPermissive() {
      return this != INVARIANT && this != COVARIANT;
    }

    /** 1 if covariant, -1 if contravariant, else 0. */
    public int sign() {
      return switch (this) {
        case INVARIANT, INVARIANT_PERMISSIVE -> 0;
        case COVARIANT, COVARIANT_PERMISSIVE -> 1;
        case CONTRAVARIANT -> -1;
      };
    }
  }

  /** What each parameter stands for, given these arguments. */
  public static Map<Type.Parameter, Type> instance(
      List<TypeParameter> parameters, List<Type> arguments) {
    if (arguments.isEmpty()) {
      return Map.of();
    }
    Map<Type.Parameter, Type> instance = new LinkedHashMap<>();
    for (int i = 0; i < parameters.size(); i++) {
      instance.put(parameters.get(i).type(), arguments.get(i));
    }
    return instance;
  }

  /** {@code (==)}, {@code (0)}, {@code (00)} and {@code (!new)}. */
  public enum Characteristic {
    EQUALITY,
    AUTO_INIT,
    NONEMPTY,
    NO_REFERENCES
  }
}
