package dtac.front.typed;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * How types relate: subset types and newtypes to what they constrain, types to their traits, and
 * instances by variance. The resolver, the rules and the lowering all ask here.
 *
 * <p>With {@code newtype N = x: S | …} and {@code type S = c: C | …} for a class {@code C}:
 *
 * <ul>
 *   <li>the {@link #definition} of {@code N} is {@code S}, and {@code S} is {@link #widened} to
 *       {@code C}, then to {@code C?};
 *   <li>the {@link #shape} of {@code S} is {@code C?}, and that of {@code N} is {@code N};
 *   <li>{@code N} has the {@link #underlying} type {@code C} and the {@link #representation} {@code
 *       C?}.
 * </ul>
 */
public final class TypeRelations {
  public static final Type STRING = new Type.Collection(Type.Collection.Kind.SEQ, Type.Basic.CHAR);
  public static final Type.Reference ANY_OBJECT = new Type.Reference(Id.OBJECT, List.of(), true);

  /** What is declared of types, on their own type parameters. Never asked of a built-in type. */
  public interface Definitions {
    List<TypeParameter> parametersOf(Id type);

    /** What a subset type or newtype constrains. */
    Type definitionOf(Id type);

    /** The traits that it extends directly, without {@code object}. */
    List<Type> parentsOf(Id type);

    List<Type> boundsOf(Type.Parameter parameter);

    /** Whether a constraint in the type may tell one argument at this position from another. */
    default boolean dependsOnArgument(Id type, int position) {
      return false;
    }
  }

  private final Definitions definitions;

  public TypeRelations(Definitions definitions) {
    this.definitions = definitions;
  }

  public static TypeRelations of(Program program) {
    return of(program, (type, position) -> false);
  }

  /**
   * With a test for {@link Definitions#dependsOnArgument}, for those who omit checks by subtyping.
   */
  public static TypeRelations of(Program program, BiPredicate<Id, Integer> dependsOnArgument) {
    return new TypeRelations(
        new Definitions() {
          @Override
          public List<TypeParameter> parametersOf(Id type) {
            return program.type(type).typeParameters();
          }

          @Override
          public Type definitionOf(Id type) {
            return ((TypeDecl.Constrained) program.type(type)).variable().type();
          }

          @Override
          public List<Type> parentsOf(Id type) {
            return program.type(type).parents();
          }

          @Override
          public List<Type> boundsOf(Type.Parameter parameter) {
            return program.boundsOf(parameter);
          }

          @Override
          public boolean dependsOnArgument(Id type, int position) {
            return dependsOnArgument.test(type, position);
          }
        });
  }

  public static boolean isReference(Type type) {
    return type instanceof Type.Reference || type instanceof Type.Array;
  }

  public static boolean isNamed(@Nullable Type type, Type.Named.Kind kind) {
    return type instanceof Type.Named named && named.kind() == kind;
  }

  public static boolean isCollection(@Nullable Type type, Type.Collection.Kind kind) {
    return type instanceof Type.Collection collection && collection.kind() == kind;
  }

  /** Whether a shape is a number, a character, a truth value or a newtype. */
  public static boolean isScalar(@Nullable Type shape) {
    return shape instanceof Type.Basic
        || shape instanceof Type.BitVector
        || isNamed(shape, Type.Named.Kind.NEWTYPE);
  }

  /** A reference type with or without null; any other type as it is. */
  public static Type withNullable(Type type, boolean nullable) {
    if (type instanceof Type.Reference reference) {
      return new Type.Reference(reference.id(), reference.arguments(), nullable);
    }
    return type instanceof Type.Array array
        ? new Type.Array(array.rank(), array.element(), nullable)
        : type;
  }

  public static boolean isNullable(Type type) {
    return type instanceof Type.Reference reference
        ? reference.nullable()
        : type instanceof Type.Array array && array.nullable();
  }

  /** Whether the types differ at most in their arguments. */
  public static boolean sameHead(Type a, Type b) {
    return a.arguments().size() == b.arguments().size()
        && (a == b || a.withArguments(b.arguments()).equals(b));
  }

  /** What {@code nat}, a declared subset type or a newtype constrains; null for any other type. */
  public @Nullable Type definition(Type type) {
    if (type == Type.Basic.NAT) {
      return Type.Basic.INT;
    }
    return type instanceof Type.Named named
            && (named.kind() == Type.Named.Kind.SUBSET || named.kind() == Type.Named.Kind.NEWTYPE)
        ? definitions.definitionOf(named.id()).substitute(instance(named.id(), type))
        : null;
  }

  private Map<Type.Parameter, Type> instance(Id declaration, Type type) {
    return type.arguments().isEmpty()
        ? Map.of()
        : TypeParameter.instance(definitions.parametersOf(declaration), type.arguments());
  }

  /** The type that this one is a subset type of. Non-null types and total arrows count. */
  public @Nullable Type widened(Type type) {
    if (type instanceof Type.Arrow arrow) {
      return switch (arrow.kind()) {
        case TOTAL -> new Type.Arrow(Type.Arrow.Kind.PARTIAL, arrow.arguments());
        case PARTIAL -> new Type.Arrow(Type.Arrow.Kind.GENERAL, arrow.arguments());
        case GENERAL -> null;
      };
    }
    if (isReference(type)) {
      return isNullable(type) ? null : withNullable(type, true);
    }
    return isNamed(type, Type.Named.Kind.NEWTYPE) ? null : definition(type);
  }

  /** The type widened as far as it goes. Types that may meet have the same shape, or a trait's. */
  public Type shape(Type type) {
    Type wider = widened(type);
    return wider == null ? type : shape(wider);
  }

  /** The type under all definitions. Whether it has null, or is a total arrow, stays. */
  public Type underlying(Type type) {
    Type definition = definition(type);
    return definition == null ? type : underlying(definition);
  }

  /** The shape, looking through newtypes as well. */
  public Type representation(Type type) {
    return shape(underlying(type));
  }

  public boolean isInteger(Type type) {
    return underlying(type) == Type.Basic.INT;
  }

  /** Whether it is {@code nat}, or defined in terms of it. */
  public boolean isNatural(Type type) {
    Type definition = definition(type);
    return type == Type.Basic.NAT || (definition != null && isNatural(definition));
  }

  public boolean isNumeric(Type type) {
    return isInteger(type) || underlying(type) == Type.Basic.REAL;
  }

  public boolean isBitVector(Type type) {
    return underlying(type) instanceof Type.BitVector;
  }

  /** The traits that a declared type extends directly, or that bound a type parameter. */
  public List<Type> parents(Type type) {
    if (type instanceof Type.Parameter parameter) {
      return definitions.boundsOf(parameter);
    }
    Id id = type.declaration();
    List<Type> declared = id == null || id.isBuiltIn() ? List.of() : definitions.parentsOf(id);
    if (declared.isEmpty() || type.arguments().isEmpty()) {
      return declared;
    }
    Map<Type.Parameter, Type> instance = instance(requireNonNull(id), type);
    return declared.stream().map(parent -> parent.substitute(instance)).toList();
  }

  /** Whether it is a datatype, newtype or abstract type that extends a trait. */
  public boolean isValueHeir(Type type) {
    return type instanceof Type.Named named
        && named.kind() != Type.Named.Kind.TRAIT
        && !named.id().isBuiltIn()
        && !definitions.parentsOf(named.id()).isEmpty();
  }

  /** Whether a shape has others above or below it. */
  public boolean isInHierarchy(Type shape) {
    return isReference(shape)
        || isNamed(shape, Type.Named.Kind.TRAIT)
        || (shape instanceof Type.Parameter ? !parents(shape).isEmpty() : isValueHeir(shape));
  }

  /** A shape and those of the traits above it, each once, nearest first; {@code object?} last. */
  public List<Type> ancestors(Type shape) {
    List<Type> all = new ArrayList<>(List.of(withNullable(shape, true)));
    Set<Id> seen = new HashSet<>(Set.of(Id.OBJECT));
    boolean isObject = isReference(shape);
    for (int i = 0; i < all.size(); i++) {
      for (Type parent : parents(all.get(i))) {
        Type above = shape(parent);
        isObject |= isReference(above);
        if (seen.add(requireNonNull(above.declaration()))) {
          all.add(above);
        }
      }
    }
    if (isObject && !all.get(0).equals(ANY_OBJECT)) {
      all.add(ANY_OBJECT);
    }
    return all;
  }

  /** The instance of a declared type that a shape is or extends, if there is one. */
  public @Nullable Type ancestor(Type shape, Id declaration) {
    for (Type ancestor : ancestors(shape)) {
      if (declaration.equals(ancestor.declaration())) {
        return ancestor;
      }
    }
    return null;
  }

  /** The one shape as an instance of the other's head, if it is or extends that. */
  public @Nullable Type viewAs(Type shape, Type other) {
    if (sameHead(shape, other)) {
      return shape;
    }
    return other instanceof Type.Reference || isNamed(other, Type.Named.Kind.TRAIT)
        ? ancestor(shape, requireNonNull(other.declaration()))
        : null;
  }

  /** The nearest shape that both are or extend, by head alone. */
  public @Nullable Type commonAncestor(Type a, Type b) {
    if (viewAs(a, b) != null) {
      return b;
    }
    for (Type ancestor : ancestors(a)) {
      if (viewAs(b, ancestor) != null) {
        return ancestor;
      }
    }
    return null;
  }

  /**
   * 1 for a covariant argument, -1 for a contravariant one, 0 for an invariant one. What extends a
   * trait is invariant, since its type arguments decide which overrides its values call.
   */
  public int variance(Type type, int position) {
    if (isReference(type) || isValueHeir(type)) {
      return 0;
    }
    if (type instanceof Type.Arrow) {
      return position == type.arguments().size() - 1 ? 1 : -1;
    }
    return type instanceof Type.Named named && !named.id().isBuiltIn()
        ? definitions.parametersOf(named.id()).get(position).variance().sign()
        : 1;
  }

  /** Whether the values of the type do follow the variance that is declared for an argument. */
  public boolean keepsVariance(Type type, int position) {
    return !(type instanceof Type.Named named
        && !named.id().isBuiltIn()
        && definitions.dependsOnArgument(named.id(), position));
  }

  /**
   * Whether the types alone show that every value of one is a value of the other. A newtype counts
   * as a part of its definition, unless it extends a trait.
   */
  public boolean isSubtype(Type type, Type wider) {
    if (type.equals(wider)) {
      return true;
    }
    if (type instanceof Type.Parameter || isValueHeir(type)) {
      return parents(type).stream().anyMatch(parent -> isSubtype(parent, wider));
    }

    Type definition = definition(type);
    if (definition != null) {
      return isSubtype(definition, wider);
    }
    if (isInHierarchy(type)) {
      return (isNullable(wider) || !isNullable(type))
          && ancestors(type).contains(withNullable(wider, true));
    }
    if (type instanceof Type.Arrow arrow && wider instanceof Type.Arrow other) {
      return arrow.kind().compareTo(other.kind()) <= 0
          && arrow.arguments().size() == other.arguments().size()
          && argumentsVary(type, wider);
    }
    return sameHead(type, wider) && argumentsVary(type, wider);
  }

  private boolean argumentsVary(Type type, Type wider) {
    for (int i = 0; i < type.arguments().size(); i++) {
      Type from = type.arguments().get(i);
      Type to = wider.arguments().get(i);
      int variance = variance(type, i);
      if (!from.equals(to)
          && (variance == 0
              || !(variance > 0 ? isSubtype(from, to) : isSubtype(to, from))
              || !keepsVariance(type, i))) {
        return false;
      }
    }
    return true;
  }

  /** The least type that has the values of both, if there is one. */
  public @Nullable Type join(Type a, Type b) {
    for (Type x = a; x != null; x = widened(x)) {
      for (Type y = b; y != null; y = widened(y)) {
        Type joined = joinSameLevel(x, y);
        if (joined != null) {
          return joined;
        }
      }
    }
    return null;
  }

  private @Nullable Type joinSameLevel(Type a, Type b) {
    if (a.equals(b)) {
      return a;
    }
    if (isInHierarchy(a) && isInHierarchy(b)) {
      Type common = commonAncestor(shape(a), shape(b));
      Type plain = common == null ? null : withNullable(common, false);
      for (Type candidate :
          Arrays.asList(plain, common, withNullable(ANY_OBJECT, false), ANY_OBJECT)) {
        if (candidate != null && isSubtype(a, candidate) && isSubtype(b, candidate)) {
          return candidate;
        }
      }
      return null;
    }
    // A constraint need not vary with its type arguments.
    if (definition(a) != null || !sameHead(a, b)) {
      return null;
    }
    List<Type> arguments = new ArrayList<>();
    for (int i = 0; i < a.arguments().size(); i++) {
      Type x = a.arguments().get(i);
      Type y = b.arguments().get(i);
      int variance = variance(a, i);
      Type argument =
          x.equals(y) ? x : variance == 0 ? null : variance > 0 ? join(x, y) : meet(x, y);
      if (argument == null) {
        return null;
      }
      arguments.add(argument);
    }
    return a.withArguments(List.copyOf(arguments));
  }

  private @Nullable Type meet(Type a, Type b) {
    Type joined = join(a, b);
    return b.equals(joined) ? a : a.equals(joined) ? b : null;
  }
}
