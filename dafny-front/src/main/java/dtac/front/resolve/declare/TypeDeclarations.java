package dtac.front.resolve.declare;

import dtac.front.LanguageOptions;
import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.signatures.Signatures;
import dtac.front.resolve.symbols.ConstructorSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.typed.Attribute;
import dtac.front.typed.Formal;
import dtac.front.typed.Id;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.TypeRelations;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions in one type's declaration against the signatures of the others. */
final class TypeDeclarations {
  private static final String CONSTRAINT = "the constraint must be of type bool (instead got %s)";

  private final TypeSymbol type;
  private final Body body;

  TypeDeclarations(Symbols symbols, TypeSymbol type) {
    this.type = type;
    this.body = new Body(symbols, new AllForms(), type.module(), type, null);
  }

  /** The base type of {@code type T = x | constraint}. */
  Type inferBase() {
    Decl.TypeDefinition definition = Objects.requireNonNull(type.definition);
    Local variable = variable(definition, body.inference.bound());
    body.condition(Objects.requireNonNull(definition.constraint()), CONSTRAINT);
    body.solve();
    return variable.get().type();
  }

  private Local variable(Decl.TypeDefinition definition, Type base) {
    Name name =
        definition.variable() != null ? definition.variable() : new Name(definition.span(), "_x");
    return body.declare(name, base, false, Variable.Kind.BOUND, "variable");
  }

  /** Null for a synonym, which has no typed declaration. */
  @Nullable TypeDecl resolve() {
    // The attributes of an iterator may mention its parameters, which are fields.
    List<Supplier<Attribute>> attributes =
        body.from(
            body.standpoint().withThis(type.syntax instanceof Decl.Iterator),
            () -> Attributes.resolve(body, type.syntax.attributes()));
    if (type.kind != TypeSymbol.Kind.SYNONYM) {
      return body.finish(declaration(attributes));
    }
    body.solve();
    body.finish(ExprDraft.all(attributes));
    return null;
  }

  private TypeDecl declaration(List<Supplier<Attribute>> attributes) {
    Span span = type.module().placeOf(type.syntax.span());
    List<TypeParameter> parameters = List.copyOf(type.typeParameters);
    List<Id> ids = new ArrayList<>();
    for (MemberSymbol member : type.members.values()) {
      ids.add(member.id);
    }
    List<Id> members = List.copyOf(ids);
    if (type.definition != null) {
      return constrained(type.definition, attributes, members);
    }
    List<Supplier<TypeDecl.Constructor>> constructors = constructors();
    List<Type> parents = List.copyOf(type.parents);
    body.solve();
    if (type.syntax instanceof Decl.Datatype syntax) {
      return new TypeDecl.Datatype(
          span,
          type.id,
          ExprDraft.all(attributes),
          parameters,
          members,
          parents,
          syntax.coinductive(),
          ExprDraft.all(constructors));
    }
    if (type.syntax instanceof Decl.Type syntax) {
      return new TypeDecl.AbstractType(
          span,
          type.id,
          ExprDraft.all(attributes),
          parameters,
          members,
          parents,
          Signatures.characteristics(syntax.characteristics()));
    }
    return new TypeDecl.ClassType(
        span,
        type.id,
        ExprDraft.all(attributes),
        parameters,
        members,
        parents,
        type.kind == TypeSymbol.Kind.TRAIT,
        type.isReference());
  }

  private List<Supplier<TypeDecl.Constructor>> constructors() {
    List<Supplier<TypeDecl.Constructor>> constructors = new ArrayList<>();
    for (ConstructorSymbol constructor : type.constructors.values()) {
      int outer = body.scope.open();
      List<Supplier<Formal>> fields = Formals.resolve(body, constructor.fields);
      Attributes.check(body, constructor.syntax.attributes());
      body.scope.close(outer);
      Decl.Constructor syntax = constructor.syntax;
      constructors.add(
          () ->
              new TypeDecl.Constructor(
                  syntax.span(), constructor.name(), syntax.ghost(), ExprDraft.all(fields)));
    }
    return constructors;
  }

  private TypeDecl constrained(
      Decl.TypeDefinition definition, List<Supplier<Attribute>> attributes, List<Id> members) {
    Type base = body.symbols.baseOf(type);
    boolean isNewtype = type.kind == TypeSymbol.Kind.NEWTYPE;
    if (isNewtype) {
      checkBase(base);
    }
    int outer = body.scope.open();
    Local variable = variable(definition, base);
    ExprDraft constraint =
        definition.constraint() == null
            ? null
            : body.condition(definition.constraint(), CONSTRAINT);
    body.scope.close(outer);
    TypeDecl.WitnessKind kind = witnessKind(definition);
    ExprDraft witness =
        definition.witness() == null || kind == TypeDecl.WitnessKind.NONE
            ? null
            : body.expression(definition.witness());
    if (witness != null) {
      body.inference.assign(witness.type, base);
    }
    body.solve();
    return new TypeDecl.Constrained(
        type.module().placeOf(type.syntax.span()),
        type.id,
        ExprDraft.all(attributes),
        List.copyOf(type.typeParameters),
        members,
        List.copyOf(type.parents),
        isNewtype,
        variable.get(),
        ExprDraft.orNull(constraint),
        kind,
        witness == null
            ? null
            : body.fit(
                witness.get(), base, "witness expression must have type '%2$s' (got '%1$s')"));
  }

  private void checkBase(Type base) {
    Type shape = body.types.representation(base);
    if (!body.options().has(LanguageOptions.Switch.GENERAL_NEWTYPES)) {
      if (!body.types.isNumeric(base)) {
        throw body.reject(
            type.syntax.span(), "newtypes must be based on some numeric type (got " + base + ")");
      }
    } else if (TypeRelations.isReference(shape)
        || shape instanceof Type.Arrow
        || shape == Type.Basic.ORDINAL
        || TypeRelations.isNamed(shape, Type.Named.Kind.DATATYPE)
        || TypeRelations.isNamed(shape, Type.Named.Kind.TRAIT)) {
      throw body.reject(
          type.syntax.span(),
          "a newtype cannot be based on a reference, trait, arrow, ORDINAL or datatype (got "
              + base
              + ")");
    }
  }

  private static TypeDecl.WitnessKind witnessKind(Decl.TypeDefinition definition) {
    if (definition.witness() == null) {
      return TypeDecl.WitnessKind.DEFAULT;
    }
    if (definition.witness() instanceof Expression.Star) {
      return TypeDecl.WitnessKind.NONE;
    }
    return definition.ghostWitness() ? TypeDecl.WitnessKind.GHOST : TypeDecl.WitnessKind.COMPILED;
  }
}
