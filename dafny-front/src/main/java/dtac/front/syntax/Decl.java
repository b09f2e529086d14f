package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A declaration, from its first modifier or attribute to its last token. The centre is its name.
 * {@code refining} is a {@code ...} in place of what a refined module already says.
 */
public sealed interface Decl extends Node {

  List<Modifier> modifiers();

  List<Attr> attributes();

  <R> R accept(Visitor<R> visitor);

  @Override
  default List<@Nullable Object> parts() {
    return accept(DeclParts.INSTANCE);
  }

  default boolean has(Modifier.Kind kind) {
    return Modifier.isIn(modifiers(), kind);
  }

  /** The declarations between its braces, if it is a module or a type that has them. */
  default @Nullable Body inside() {
    if (this instanceof Method || this instanceof Function) {
      return null;
    }
    for (Object part : parts()) {
      if (part instanceof Body body) {
        return body;
      }
    }
    return null;
  }

  /** {@code module A.B refines C.D}; the target is empty without a relation. */
  record Module(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      List<Name> path,
      ModuleRelation relation,
      List<Name> target,
      Body body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.module(this);
    }
  }

  /** {@code import opened A = B.C`{E, F}}; abstract with {@code :} for {@code =}. */
  record Import(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      boolean opened,
      @Nullable Name alias,
      boolean isAbstract,
      List<Name> target,
      List<Name> exports)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.importDecl(this);
    }
  }

  record Export(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      @Nullable Name name,
      boolean refining,
      List<ExportClause> clauses)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.export(this);
    }
  }

  record ClassType(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      boolean isTrait,
      Name name,
      List<TypeParam> typeParameters,
      List<TypeExpr> parents,
      boolean refining,
      Body body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.classType(this);
    }
  }

  record Datatype(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      boolean coinductive,
      Name name,
      List<TypeParam> typeParameters,
      List<TypeExpr> parents,
      boolean refining,
      List<Constructor> constructors,
      @Nullable Body body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.datatype(this);
    }
  }

  /** Only a refining one has no definition. */
  record Newtype(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      Name name,
      List<TypeParam> typeParameters,
      List<TypeExpr> parents,
      boolean refining,
      @Nullable TypeDefinition definition,
      @Nullable Body body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.newtype(this);
    }
  }

  /** A synonym, a subset type or, without a definition, an abstract type. */
  record Type(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      Name name,
      List<TypeParam.Characteristic> characteristics,
      List<TypeParam> typeParameters,
      List<TypeExpr> parents,
      boolean refining,
      @Nullable TypeDefinition definition,
      @Nullable Body body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.type(this);
    }
  }

  /** The results of the signature are what it yields. */
  record Iterator(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      Name name,
      Signature signature,
      List<Spec> specs,
      Statement.@Nullable Block body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.iterator(this);
    }
  }

  /**
   * {@code methodKeyword} is the old {@code function method}. The result may have a name; a
   * predicate need have none. Whether it is ghost also depends on the language options.
   */
  record Function(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      FunctionKind kind,
      boolean methodKeyword,
      Name name,
      Signature signature,
      @Nullable Parameter result,
      List<Spec> specs,
      @Nullable FunctionBody body,
      Statement.@Nullable Block byMethod)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.function(this);
    }
  }

  /** Only a constructor may lack a name. */
  record Method(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      MethodKind kind,
      @Nullable Name name,
      Signature signature,
      List<Spec> specs,
      Statement.@Nullable Block body)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.method(this);
    }
  }

  /** {@code var x: int, y: int}. */
  record Fields(Span span, List<Modifier> modifiers, List<Attr> attributes, List<Binder> fields)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fields(this);
    }
  }

  record Constant(
      Span span,
      List<Modifier> modifiers,
      List<Attr> attributes,
      Name name,
      @Nullable TypeExpr type,
      @Nullable Expression value)
      implements Decl {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.constant(this);
    }
  }

  /** Declarations, from brace to brace. */
  record Body(Span span, List<Decl> members) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(members);
    }
  }

  /** From brace to brace. */
  record FunctionBody(Span span, Expression value) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(value);
    }
  }

  /**
   * Without parameters it is the {@code ...} of a refinement. The prefix type is the {@code [nat]}
   * or {@code [ORDINAL]} of an extreme member.
   */
  record Signature(
      Span span,
      List<TypeParam> typeParameters,
      @Nullable TypeExpr prefixType,
      @Nullable Parameters parameters,
      @Nullable Parameters results)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(typeParameters, prefixType, parameters, results);
    }
  }

  record Constructor(
      Span span, List<Attr> attributes, boolean ghost, Name name, @Nullable Parameters fields)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(attributes, ghost, name, fields);
    }
  }

  /**
   * {@code T}, or {@code x: T | constraint} where the type may be left out. The witness may be a
   * star.
   */
  record TypeDefinition(
      Span span,
      @Nullable Name variable,
      @Nullable TypeExpr base,
      @Nullable Expression constraint,
      boolean ghostWitness,
      @Nullable Expression witness)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(variable, base, constraint, ghostWitness, witness);
    }
  }

  /** {@code everything} is {@code *}. */
  record ExportClause(Span span, ExportKind kind, boolean everything, List<QualifiedName> names)
      implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(kind, everything, names);
    }
  }

  record QualifiedName(Span span, List<Name> path) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(path);
    }
  }

  enum ModuleRelation {
    NONE,
    REFINES,
    REPLACES
  }

  enum ExportKind {
    PROVIDES,
    REVEALS,
    EXTENDS
  }

  enum FunctionKind {
    FUNCTION,
    PREDICATE,
    TWO_STATE_FUNCTION,
    TWO_STATE_PREDICATE,
    LEAST_PREDICATE,
    GREATEST_PREDICATE
  }

  /** The old {@code ghost method} is a {@code METHOD} with the modifier. */
  enum MethodKind {
    METHOD,
    CONSTRUCTOR,
    LEMMA,
    TWO_STATE_LEMMA,
    LEAST_LEMMA,
    GREATEST_LEMMA
  }

  /** One method for each form, so that a forgotten form does not compile. */
  interface Visitor<R> {
    R module(Module d);

    R importDecl(Import d);

    R export(Export d);

    R classType(ClassType d);

    R datatype(Datatype d);

    R newtype(Newtype d);

    R type(Type d);

    R iterator(Iterator d);

    R function(Function d);

    R method(Method d);

    R fields(Fields d);

    R constant(Constant d);
  }
}
