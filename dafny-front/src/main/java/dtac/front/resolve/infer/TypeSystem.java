package dtac.front.resolve.infer;

import static java.util.Objects.requireNonNull;

import dtac.front.LanguageOptions;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Which values the resolver lets go where, under Dafny's default type system or its refreshed one.
 * What it lets through without being a subtype, the verifier checks.
 */
public final class TypeSystem {
  private final TypeRelations types;
  private final boolean refreshed;
  private final boolean generalNewtypes;
  private final Consumer<String> unsupported;

  /** The action gets what is not supported, and must throw. */
  public TypeSystem(TypeRelations types, LanguageOptions options, Consumer<String> unsupported) {
    this.types = types;
    this.refreshed = options.has(LanguageOptions.Switch.TYPE_SYSTEM_REFRESH);
    this.generalNewtypes = options.has(LanguageOptions.Switch.GENERAL_NEWTYPES);
    this.unsupported = unsupported;
  }

  public boolean isRefreshed() {
    return refreshed;
  }

  /**
   * Whether a value may be given where a type is wanted. The default system casts down without
   * being asked, and the refreshed one overlooks subset types in invariant arguments.
   */
  public boolean assignable(Type to, Type from) {
    return refreshed ? widens(from, to) : meet(to, from, true);
  }

  /** Whether values of the two types may be compared. */
  public boolean comparable(Type a, Type b) {
    return refreshed ? widens(a, b) || widens(b, a) : meet(a, b, false);
  }

  /** Whether {@code is} may ask if a value has a type. */
  public boolean testable(Type to, Type from) {
    return refreshed ? convertible(to, from) : assignable(to, from);
  }

  /** Whether {@code as} may turn a value into one of a type. */
  public boolean convertible(Type to, Type from) {
    if (!refreshed) {
      return assignable(to, from) || (isNumberLike(to) && isNumberLike(from));
    }
    return comparable(to, from)
        || sameShapes(types.representation(to), types.representation(from))
        || countsAs(to, from)
        || countsAs(from, to);
  }

  /** Whether its values are numbers, or stand for them as characters and bit-vectors do. */
  public boolean isNumberLike(Type type) {
    Type representation = types.representation(type);
    return TypeRelations.isScalar(representation) && representation != Type.Basic.BOOL;
  }

  /** With general newtypes, most conversions of numbers have to pass through an integer type. */
  private boolean countsAs(Type a, Type b) {
    if (!isNumberLike(a) || !isNumberLike(b)) {
      return false;
    }
    Type first = types.representation(a);
    Type second = types.representation(b);
    if (first == Type.Basic.INT) {
      return second instanceof Type.BitVector
          || second == Type.Basic.CHAR
          || types.shape(b) == second;
    }
    if (second instanceof Type.BitVector
        && (first instanceof Type.BitVector || first == Type.Basic.CHAR)) {
      return true;
    }
    return first == Type.Basic.CHAR ? second == Type.Basic.ORDINAL : !generalNewtypes;
  }

  private boolean widens(Type from, Type to) {
    if (from == to) {
      return true;
    }
    Type wider = types.shape(to);
    Type view = types.viewAs(types.shape(from), wider);
    for (int i = 0; view != null && i < wider.arguments().size(); i++) {
      Type x = view.arguments().get(i);
      Type y = wider.arguments().get(i);
      int variance = types.variance(wider, i);
      if (variance == 0
          ? !sameArgument(wider, x, y)
          : variance > 0 ? !widens(x, y) : !widens(y, x)) {
        return false;
      }
    }
    return view != null;
  }

  private boolean sameShapes(Type first, Type second) {
    Type a = types.shape(first);
    Type b = types.shape(second);
    return TypeRelations.sameHead(a, b)
        && IntStream.range(0, a.arguments().size())
            .allMatch(i -> sameArgument(a, a.arguments().get(i), b.arguments().get(i)));
  }

  private boolean sameArgument(Type owner, Type a, Type b) {
    checkSameInstance(owner, a, b);
    return sameShapes(a, b);
  }

  /** The verifier tells instances of a value heir apart, so it must not see two of them meet. */
  private void checkSameInstance(Type owner, Type a, Type b) {
    if (types.isValueHeir(owner) && !a.equals(b) && comparable(a, b)) {
      unsupported.accept(
          "a conversion between instances of '%s', which extends a trait"
              .formatted(requireNonNull(owner.declaration()).name()));
    }
  }

  private boolean meet(Type first, Type second, boolean exactIfInvariant) {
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
      checkSameInstance(a, x, y);
      boolean exact = types.variance(a, i) == 0 && (exactIfInvariant || types.isInHierarchy(a));
      if (exact ? !x.equals(y) : !meet(x, y, exactIfInvariant)) {
        return false;
      }
    }
    return true;
  }
}
