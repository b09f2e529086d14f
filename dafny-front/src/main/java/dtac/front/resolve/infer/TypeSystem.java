package dtac.front.resolve.infer;

import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;

/**
 * Which values the resolver lets go where. What it lets through without being a subtype, the
 * verifier checks.
 */
public final class TypeSystem {
  private final TypeRelations types;

  public TypeSystem(TypeRelations types) {
    this.types = types;
  }

  /** Whether a value may be given where a type is wanted, if the verifier's check passes. */
  public boolean assignable(Type to, Type from) {
    return compatible(to, from, true);
  }

  /** Whether values of the two types may be compared. */
  public boolean comparable(Type a, Type b) {
    return compatible(a, b, false);
  }

  private boolean compatible(Type first, Type second, boolean exactIfInvariant) {
    if (first == second) {
      return true;
    }
    Type a = types.shape(first);
    Type b = types.shape(second);
    Type up = types.viewAs(b, a);
    if (up != null) {
      b = up;
    } else {
      a = types.viewAs(a, b);
      if (a == null) {
        return false;
      }
    }
    for (int i = 0; i < a.arguments().size(); i++) {
      Type x = a.arguments().get(i);
      Type y = b.arguments().get(i);
      boolean exact =
          types.variance(a, i) == 0 && (exactIfInvariant || TypeRelations.isReference(a));
      if (exact ? !x.equals(y) : !compatible(x, y, exactIfInvariant)) {
        return false;
      }
    }
    return true;
  }
}
