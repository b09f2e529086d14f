package dtac.front.resolve.declare;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Local;
import dtac.front.resolve.body.Standpoint;
import dtac.front.resolve.expr.Attributes;
import dtac.front.resolve.expr.Specs;
import dtac.front.resolve.generate.Iterators;
import dtac.front.resolve.stmt.StatementResolver;
import dtac.front.resolve.symbols.FormalSymbol;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.Opaqueness;
import dtac.front.resolve.symbols.Symbols;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.typed.Attribute;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Decreases;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves one member against the signatures of the others. */
final class MemberDeclarations {
  private final MemberSymbol member;
  private final Body body;

  MemberDeclarations(Symbols symbols, MemberSymbol member) {
    this.member = member;
    this.body = new Body(symbols, new AllForms(), member.module(), member.owner, member);
  }

  Member resolve() {
    if (member.syntax instanceof Decl.Function function) {
      return body.finish(body.from(onEntry(), () -> function(function)));
    }
    return body.finish(member.syntax instanceof Decl.Method method ? method(method) : field());
  }

  /** The type of a constant that is not written, or not in full. */
  Type inferConstantType() {
    Type type = body.typeOrUnknown(member.declaredType);
    Expression value = ((Decl.Constant) member.syntax).value();
    body.inference.assign(body.expression(Objects.requireNonNull(value)).type, type);
    body.solve();
    return body.solved(member.span, type);
  }

  private Member field() {
    Type type = body.symbols.typeOf(member);
    Expression written = member.syntax instanceof Decl.Constant constant ? constant.value() : null;
    ExprDraft value = written == null ? null : body.expression(written);
    if (value != null) {
      body.inference.assign(value.type, type);
    }
    List<Supplier<Attribute>> attributes = definitionAttributes();
    body.solve();
    if (value != null && !body.system.assignable(type, value.get().type())) {
      body.error(
          member.span,
          "type for constant '%s' is '%s', but its initialization value type is '%s'"
              .formatted(member.name(), type, value.get().type()));
    }
    return new Member.Field(
        member.span,
        member.id,
        ExprDraft.all(attributes),
        receiverType(),
        member.isGhost(),
        member.syntax instanceof Decl.Fields,
        isOpaque(),
        type,
        ExprDraft.orNull(value));
  }

  private Member function(Decl.Function syntax) {
    Type resultType = body.symbols.typeOf(member);

    List<Supplier<Formal>> parameters = Formals.resolve(body, member.parameters);
    Precondition before = precondition(syntax.specs());
    int outer = body.scope.open();
    Name resultName = syntax.result() == null ? null : syntax.result().name();
    if (resultName != null && body.scope.find(resultName.text()) != null) {
      body.error(resultName.span(), "Duplicate parameter/return name: " + resultName.text());
    }
    Local result =
        resultName == null
            ? null
            : body.declare(resultName, resultType, false, Variable.Kind.OUT, "parameter");
    List<Supplier<Clause>> ensures = new Specs(body).clauses(syntax.specs(), Spec.Kind.ENSURES);
    List<Supplier<Attribute>> attributes = definitionAttributes();
    body.scope.close(outer);
    declareFacts(syntax.specs());
    ExprDraft value = syntax.body() == null ? null : body.expression(syntax.body().value());
    if (value != null) {
      body.inference.assign(value.type, resultType);
    }
    Supplier<Member.ByMethod> byMethod =
        syntax.byMethod() == null ? null : byMethod(syntax.byMethod(), resultName, resultType);
    body.solve();
    Contract contract = before.contract(body, ensures);
    if (value != null && !body.system.assignable(resultType, value.get().type())) {
      body.error(
          member.span,
          "Function body type mismatch (expected %s, got %s)"
              .formatted(resultType, value.get().type()));
    }
    return new Member.Function(
        member.span,
        member.id,
        ExprDraft.all(attributes),
        List.copyOf(member.typeParameters),
        receiverType(),
        member.isGhost(),
        member.flavour(),
        isOpaque(),
        ExprDraft.all(parameters),
        resultType,
        result == null ? null : result.get(),
        contract,
        ExprDraft.orNull(value),
        byMethod == null ? null : byMethod.get(),
        member.overrides == null ? null : member.overrides.id);
  }

  private Supplier<Member.ByMethod> byMethod(
      Statement.Block syntax, @Nullable Name name, Type type) {
    body.scope.open();
    Name resultName = name == null ? new Name(member.span, "_result") : name;
    Local result = body.declare(resultName, type, false, Variable.Kind.OUT, "parameter");
    Supplier<Stmt.Block> block =
        contents(syntax, body.standpoint().withTwoStates(true).returning(List.of(result)));
    return () -> new Member.ByMethod(result.get(), block.get());
  }

  private Member method(Decl.Method syntax) {
    List<Supplier<Formal>> parameters =
        body.from(onEntry(), () -> Formals.resolve(body, member.parameters));
    Precondition before = body.from(onEntry(), () -> precondition(syntax.specs()));
    body.scope.open();
    List<Local> results = new ArrayList<>();
    for (FormalSymbol result : member.results) {
      results.add(Formals.declare(body, result, Variable.Kind.OUT));
    }
    Standpoint onExit = body.standpoint().withTwoStates(true).returning(results);
    List<Supplier<Clause>> ensures =
        body.from(onExit, () -> new Specs(body).clauses(syntax.specs(), Spec.Kind.ENSURES));
    Standpoint inside = onExit.withDepth(member.isExtreme());
    List<Supplier<Attribute>> attributes = body.from(inside, this::definitionAttributes);
    Decl.Iterator iterator = Iterators.runBy(member);
    declareFacts(iterator == null ? syntax.specs() : iterator.specs());
    Supplier<Stmt.Block> block =
        syntax.body() == null
            ? null
            : contents(syntax.body(), iterator == null ? inside : inside.returning(List.of()));
    body.solve();
    Member.MethodKind kind =
        member.isLemma()
            ? Member.MethodKind.LEMMA
            : member.isConstructor() ? Member.MethodKind.CONSTRUCTOR : Member.MethodKind.METHOD;
    return new Member.Method(
        member.span,
        member.id,
        ExprDraft.all(attributes),
        List.copyOf(member.typeParameters),
        receiverType(),
        member.isGhost(),
        member.flavour(),
        kind,
        ExprDraft.all(parameters),
        ExprDraft.all(results),
        before.contract(body, ensures),
        block == null ? null : member.isConstructor() ? divided(block.get()) : block.get(),
        member.overrides == null ? null : member.overrides.id);
  }

  /** A constructor's object does not exist before the call. */
  private Standpoint onEntry() {
    return body.standpoint()
        .withThis(!member.isStatic() && !member.isConstructor())
        .withTwoStates(member.flavour() == Member.Flavour.TWO_STATE);
  }

  private Supplier<Stmt.Block> contents(Statement.Block block, Standpoint standpoint) {
    return body.from(standpoint, () -> new StatementResolver(body).contents(block));
  }

  /** A constructor's body, with {@code new;} at its end if it has none. */
  private static Stmt.Block divided(Stmt.Block block) {
    for (Stmt statement : block.statements()) {
      if (statement instanceof Stmt.FinishConstruction) {
        return block;
      }
    }
    List<Stmt> statements = new ArrayList<>(block.statements());
    statements.add(new Stmt.FinishConstruction(block.span().atEnd()));
    return new Stmt.Block(block.span(), List.copyOf(statements));
  }

  /** The clauses that speak of the state before a call. */
  private record Precondition(
      List<Supplier<Clause>> requires,
      List<Supplier<Frame>> reads,
      List<Supplier<Frame>> modifies,
      Supplier<Decreases> decreases) {
    Contract contract(Body body, List<Supplier<Clause>> ensures) {
      return new Contract(
          body.buildEach(requires),
          body.buildEach(ensures),
          body.buildEach(reads),
          body.buildEach(modifies),
          decreases.get());
    }
  }

  private Precondition precondition(List<Spec> specs) {
    return new Precondition(
        new Specs(body).clauses(specs, Spec.Kind.REQUIRES),
        new Specs(body).frames(specs, Spec.Kind.READS),
        new Specs(body).frames(specs, Spec.Kind.MODIFIES),
        new Specs(body).decreases(specs));
  }

  private List<Supplier<Attribute>> definitionAttributes() {
    List<Supplier<Attribute>> attributes = Attributes.resolve(body, member.syntax.attributes());
    if (Opaqueness.of(member) == Opaqueness.BY_DEFAULT) {
      attributes.add(
          () -> new Attribute(member.span, Member.Function.OPAQUE_BY_DEFAULT, List.of()));
    }
    return withDepthType(attributes);
  }

  private List<Supplier<Attribute>> withDepthType(List<Supplier<Attribute>> attributes) {
    if (member.isExtreme() && member.depthType() == Type.Basic.NAT) {
      attributes.add(() -> new Attribute(member.span, Extreme.BY_NAT, List.of()));
    }
    return attributes;
  }

  private void declareFacts(List<Spec> specs) {
    for (Spec spec : specs) {
      if (spec.label() != null) {
        body.declareFact(spec.label().span(), spec.label());
      }
    }
  }

  private @Nullable Type receiverType() {
    return member.owner == null || member.isStatic() ? null : member.owner.self();
  }

  private boolean isOpaque() {
    return Opaqueness.of(member) != Opaqueness.TRANSPARENT;
  }
}
