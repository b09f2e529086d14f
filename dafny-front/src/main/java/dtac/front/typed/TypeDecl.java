package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The declaration of a type. A synonym has none, as it is expanded. */
public sealed interface TypeDecl extends Declaration {
  /** The members that it declares itself. */
  List<Id> members();

  record Datatype(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      boolean coinductive,
      List<Constructor> constructors)
      implements TypeDecl {}

  /** A field without a name is called {@code #0}, {@code #1} and so on, by its position. */
  record Constructor(Span span, String name, boolean ghost, List<Formal> fields) {}

  /** A class or a trait, with the traits that it extends directly. */
  record ClassType(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
      boolean isTrait,
      List<Type.Reference> parents)
      implements TypeDecl {}

  /** A subset type or newtype. Without a constraint, the variable only gives the base type. */
  record Constrained(
      Span span,
      Id id,
      List<Attribute> attributes,
      List<TypeParameter> typeParameters,
      List<Id> members,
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
      Set<TypeParameter.Characteristic> characteristics)
      implements TypeDecl {}
}
