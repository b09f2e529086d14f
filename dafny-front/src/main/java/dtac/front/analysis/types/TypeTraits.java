package dtac.front.analysis.types;

import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Kinds;
import dtac.front.typed.Program;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What is known of the values of a type. It caches, so one instance serves one thread. */
public final class TypeTraits {

  private final Program program;
  private final TypeRelations types;
  private final Inhabitants inhabitants;
  private final EqualitySupport equality;
  private final Map<Type, Boolean> withOrdinals = new HashMap<>();
  private final Map<Type, Boolean> withReferences = new HashMap<>();
  private final Map<Type, Boolean> withReaders = new HashMap<>();

  public TypeTraits(Program program) {
    this.program = program;
    this.types = TypeRelations.of(program);
    this.inhabitants = new Inhabitants(program, this);
    this.equality = new EqualitySupport(program, this);
  }

  /** {@code (0)}: compiled code can make a value of it. */
  public boolean hasCompiledDefault(Type type) {
    return inhabitants.of(type) == Inhabitants.Known.COMPILED;
  }

  /** {@code (00)}: it surely has a value. */
  public boolean isNonempty(Type type) {
    return inhabitants.of(type) != Inhabitants.Known.NONE;
  }

  /** Whether some constructor of an inductive datatype does without a value of the datatype. */
  public boolean isGrounded(TypeDecl.Datatype datatype) {
    return inhabitants.isGrounded(datatype.id());
  }

  /** {@code (==)}: compiled code can compare any two of its values. */
  public boolean supportsEquality(Type type) {
    return equality.isFull(type);
  }

  /** Compiled code can compare those of its values that no ghost constructor made. */
  public boolean partlySupportsEquality(Type type) {
    return equality.isPartial(type);
  }

  /**
   * The opposite of {@code (!new)}. A function that reads the heap holds the objects that it reads.
   */
  public boolean mayHoldReferences(Type type) {
    return mayShowReferences(type)
        || withReaders.computeIfAbsent(
            type,
            whole ->
                holds(
                    whole,
                    part ->
                        part instanceof Type.Arrow arrow && arrow.kind() == Type.Arrow.Kind.GENERAL,
                    false,
                    new HashSet<>()));
  }

  /** Whether its values are surely no more than the integers. */
  public boolean isCountable(Type type) {
    return !mayHoldCodata(type)
        && !holds(
            type,
            part ->
                part instanceof Type.Arrow
                    || Kinds.isInfinite(part)
                    || part == Type.Basic.REAL
                    || part == Type.Basic.ORDINAL,
            false,
            new HashSet<>());
  }

  /**
   * Whether a reference type may be among its parts, so that a binder sees allocated values only.
   */
  public boolean mayShowReferences(Type type) {
    return withReferences.computeIfAbsent(
        type, whole -> mayShowReferences(whole, null, new HashSet<>()));
  }

  /** Inside a definition its parameters are skipped: their arguments have been looked at. */
  private boolean mayShowReferences(Type type, @Nullable Id inside, Set<Id> seen) {
    if (TypeRelations.isReference(type) || TypeRelations.isNamed(type, Type.Named.Kind.TRAIT)) {
      return true;
    }
    if (type instanceof Type.Parameter) {
      return inside == null && !declares(type, TypeParameter.Characteristic.NO_REFERENCES);
    }
    if (type instanceof Type.Named named && named.kind() == Type.Named.Kind.ABSTRACT) {
      // Nothing can refine the default module, so its abstract types never become references.
      return !named.id().module().isEmpty()
          && !declares(type, TypeParameter.Characteristic.NO_REFERENCES);
    }
    for (Type argument : type.arguments()) {
      if (mayShowReferences(argument, inside, seen)) {
        return true;
      }
    }
    if (type instanceof Type.Named named && seen.add(named.id())) {
      for (Type part : parts(program.type(named.id()))) {
        if (mayShowReferences(part, named.id(), seen)) {
          return true;
        }
      }
    }
    return false;
  }

  /** The field types of a datatype or the base of a constrained type, not instantiated. */
  public static List<Type> parts(TypeDecl declaration) {
    List<Type> parts = new ArrayList<>();
    if (declaration instanceof TypeDecl.Constrained constrained) {
      parts.add(constrained.variable().type());
    } else if (declaration instanceof TypeDecl.Datatype datatype) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        for (Formal field : constructor.fields()) {
          parts.add(field.variable().type());
        }
      }
    }
    return parts;
  }

  /** Whether a type parameter or an abstract type is declared with the characteristic. */
  boolean declares(Type type, TypeParameter.Characteristic characteristic) {
    if (type instanceof Type.Parameter parameter) {
      for (TypeParameter declared : program.declaration(parameter.owner()).typeParameters()) {
        if (declared.type().equals(parameter)) {
          return declared.characteristics().contains(characteristic);
        }
      }
    }
    return type instanceof Type.Named named
        && program.type(named.id()) instanceof TypeDecl.AbstractType declared
        && declared.characteristics().contains(characteristic);
  }

  /** The declarations of the subset types and newtypes that the type is, outermost first. */
  public List<TypeDecl.Constrained> constraints(Type type) {
    List<TypeDecl.Constrained> found = new ArrayList<>();
    for (Type step = type; step instanceof Type.Named named; step = types.definition(step)) {
      if (program.type(named.id()) instanceof TypeDecl.Constrained constrained) {
        found.add(constrained);
      }
    }
    return found;
  }

  public TypeRelations relations() {
    return types;
  }

  /** The datatype that the type is, or is a subset of. */
  public TypeDecl.@Nullable Datatype datatype(Type type) {
    return types.underlying(type) instanceof Type.Named named
            && program.type(named.id()) instanceof TypeDecl.Datatype datatype
        ? datatype
        : null;
  }

  /** Whether it is a class, a trait or an array, or a subset of one. */
  public boolean isReference(Type type) {
    return TypeRelations.isReference(types.underlying(type));
  }

  /** Whether it is bool, char, a bit-vector, or a datatype whose constructors have no fields. */
  public boolean isEnumeration(Type type) {
    Type base = types.underlying(type);
    TypeDecl.Datatype datatype = datatype(base);
    return base == Type.Basic.BOOL
        || base == Type.Basic.CHAR
        || base instanceof Type.BitVector
        || (datatype != null && parts(datatype).isEmpty());
  }

  public boolean isCodatatype(Type type) {
    TypeDecl.Datatype datatype = datatype(type);
    return datatype != null && datatype.coinductive();
  }

  /** Whether a value of the type may have an infinite part. */
  public boolean mayHoldCodata(Type type) {
    return holds(
        type,
        part ->
            part instanceof Type.Parameter
                || (part instanceof Type.Named named
                    && (named.kind() == Type.Named.Kind.ABSTRACT
                        || named.kind() == Type.Named.Kind.TRAIT
                        || isCodatatype(named))),
        false,
        new HashSet<>());
  }

  /** Whether a constraint, on the type or on a part of it, may speak of a whole infinite value. */
  public boolean constrainsCodata(Type type) {
    return holds(
        type, part -> !constraints(part).isEmpty() && mayHoldCodata(part), false, new HashSet<>());
  }

  /** Whether its values are built from ordinals, however indirectly. */
  public boolean holdsOrdinals(Type type) {
    return withOrdinals.computeIfAbsent(
        type, whole -> holds(whole, part -> part == Type.Basic.ORDINAL, false, new HashSet<>()));
  }

  private boolean holds(Type type, Predicate<Type> wanted, boolean inDefinition, Set<Id> seen) {
    if (inDefinition && type instanceof Type.Parameter) {
      return false;
    }
    return wanted.test(type)
        || type.arguments().stream().anyMatch(part -> holds(part, wanted, inDefinition, seen))
        || (type instanceof Type.Named named
            && seen.add(named.id())
            && parts(program.type(named.id())).stream()
                .anyMatch(part -> holds(part, wanted, true, seen)));
  }
}
