package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declaration of a type. A synonym has none, as it is expanded. */
public sealed interface TypeDecl extends Declaration {
  /** The members that it declares itself. */
  List<Id> members();

  /** The traits that it extends directly, without {@code object}. */
  List<Type> parents();

  /** The type of {@code this}. */
  default Type self() {
    List<Type> arguments = typeParameters().stream().<Type>map(TypeParameter::type).toList();
    if (this instanceof ClassType type) {
      return type.isReference()
          ? new Type.Reference(id(), arguments, false)
          : new Type.Named(Type.Named.Kind.TRAIT, id(), arguments);
    }
    Type.Named.Kind kind =
        this instanceof Constrained type
            ? (type.isNewtype() ? Type.Named.Kind.NEWTYPE : Type.Named.Kind.SUBSET)
            : this instanceof Datatype ? Type.Named.Kind.DATATYPE : Type.Named.Kind.ABSTRACT;
    return new Type.Named(kind, id(), arguments);
  }

  record Datatype(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      List<Type> parents,
      boolean coinductive,
      List<Constructor> constructors)
      implements TypeDecl {}

  /** A field without a name is called {@code #0}, {@code #1} and so on, by its position. */
  record Constructor(Span span, String name, boolean ghost, List<Formal> fields) {}

  /** A class or a trait. Every class is a reference type. */
  record ClassType(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      List<Type> parents,
      boolean isTrait,
      boolean isReference)
      implements TypeDecl {}

  /** A subset type or newtype. Without a constraint, the variable only gives the base type. */
  record Constrained(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      List<Type> parents,
      boolean isNewtype,
      Variable variable,
      @Nullable Expr constraint,
      WitnessKind witnessKind,
      @Nullable Expr witness)
      implements TypeDecl {}

  /** No clause, {@code witness e}, {@code ghost witness e} and {@code witness *}. */
  enum WitnessKind {
    DEFAULT,
    COMPILED,
    GHOST,
    NONE
  }

  record AbstractType(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      List<Type> parents,
      Set<TypeParameter.Characteristic> characteristics)
      implements TypeDecl {}
}
