package dtac.front.lower;

import dtac.front.analysis.types.ConstraintUses;
import dtac.front.analysis.types.TypeTraits;
import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Declarations without their definitions. Whatever holds of a stand-in holds of its original. */
final class StandIns {
  private StandIns() {}

  /**
   * The stand-in, and the declarations of which nothing is known that it rests on.
   *
   * @param most the most that may be known of a type's having a value
   */
  static List<Declaration> of(Program program, Declaration whole, TypeDecl.WitnessKind most) {
    if (whole instanceof Member.Field f) {
      return List.of(
          new Member.Field(
              f.span(),
              f.id(),
              f.attributes(),
              f.receiverType(),
              f.ghost(),
              f.mutable(),
              f.opaque(),
              f.type(),
              null));
    }
    if (whole instanceof Member.Function f) {
      return List.of(f.withBodies(null, null));
    }
    if (whole instanceof TypeDecl.Constrained type) {
      return constrained(type, most);
    }
    return whole instanceof TypeDecl.Datatype type ? datatype(program, type, most) : List.of(whole);
  }

  /** The constraint becomes a predicate without a body. */
  private static List<Declaration> constrained(
      TypeDecl.Constrained type, TypeDecl.WitnessKind most) {
    Span span = type.span();
    Variable value = type.variable();
    Member.Function predicate =
        new Member.Function(
            span,
            inside(type),
            List.of(),
            type.typeParameters(),
            null,
            true,
            Member.Flavour.PLAIN,
            false,
            List.of(new Formal(value, null, false, false)),
            Type.Basic.BOOL,
            null,
            new Contract(List.of(), List.of(), List.of(), List.of(), Decreases.NONE),
            null,
            null,
            null);
    Expr constraint =
        new Expr.Call(
            span,
            Type.Basic.BOOL,
            new Target(predicate.id(), null, parameters(type), null, null),
            List.of(new Expr.Var(span, value.type(), value)));
    TypeDecl.WitnessKind known = Collections.max(List.of(most, type.witnessKind()));
    return List.of(
        predicate,
        new TypeDecl.Constrained(
            span,
            type.id(),
            type.attributes(),
            type.typeParameters(),
            type.members(),
            type.parents(),
            type.isNewtype(),
            value,
            constraint,
            known,
            null));
  }

  /** The constructors become one, around a value of an abstract type. */
  private static List<Declaration> datatype(
      Program program, TypeDecl.Datatype type, TypeDecl.WitnessKind most) {
    TypeTraits traits = new TypeTraits(program);
    Span span = type.span();
    Type self = type.self();
    Set<TypeParameter.Characteristic> known = EnumSet.noneOf(TypeParameter.Characteristic.class);
    if (most == TypeDecl.WitnessKind.COMPILED && traits.hasCompiledDefault(self)) {
      known.add(TypeParameter.Characteristic.AUTO_INIT);
    }
    if (most != TypeDecl.WitnessKind.NONE && traits.isNonempty(self)) {
      known.add(TypeParameter.Characteristic.NONEMPTY);
    }
    if (!traits.mayHoldReferences(self)) {
      known.add(TypeParameter.Characteristic.NO_REFERENCES);
    }
    TypeDecl content =
        new TypeDecl.AbstractType(
            span,
            inside(type),
            List.of(),
            varyingAsItDoes(program, type),
            List.of(),
            List.of(),
            known);
    Variable field =
        new Variable(
            span,
            "#0",
            0,
            new Type.Named(Type.Named.Kind.ABSTRACT, content.id(), parameters(type)),
            false,
            Variable.Kind.IN);
    TypeDecl.Constructor only =
        new TypeDecl.Constructor(
            span, "_hidden", false, List.of(new Formal(field, null, false, false)));
    return List.of(
        content,
        new TypeDecl.Datatype(
            span,
            type.id(),
            type.attributes(),
            type.typeParameters(),
            type.members(),
            type.parents(),
            type.coinductive(),
            List.of(only)));
  }

  private static List<TypeParameter> varyingAsItDoes(Program program, TypeDecl type) {
    List<TypeParameter> all = new ArrayList<>();
    for (TypeParameter declared : type.typeParameters()) {
      all.add(
          ConstraintUses.observe(program, type.id(), all.size())
              ? new TypeParameter(
                  declared.span(),
                  declared.type(),
                  TypeParameter.Variance.INVARIANT_PERMISSIVE,
                  declared.characteristics(),
                  declared.bounds())
              : declared);
    }
    return all;
  }

  private static Id inside(TypeDecl type) {
    return new Id(type.id().module(), "", type.id().name() + "#hidden");
  }

  private static List<Type> parameters(TypeDecl type) {
    return type.typeParameters().stream().<Type>map(TypeParameter::type).toList();
  }
}
