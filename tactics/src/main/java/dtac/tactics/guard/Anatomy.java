package dtac.tactics.guard;

import static dtac.tactics.guard.Shape.leaf;
import static dtac.tactics.guard.Shape.list;
import static dtac.tactics.guard.Shape.node;

import dtac.front.analysis.ghost.Ghosts;
import dtac.front.source.Span;
import dtac.front.typed.Contract;
import dtac.front.typed.Declaration;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Extreme;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import dtac.tactics.guard.Shape.Role;
import java.util.ArrayList;
import java.util.List;

/**
 * One declaration, taken apart as the rules speak of it.
 *
 * @param signature for a type, its whole definition
 * @param definition the body of a member or the value of a constant
 * @param rest what only helps the verifier: measures and ghost witnesses
 */
record Anatomy(
    Declaration declaration,
    Shape signature,
    Shape requires,
    Shape ensures,
    Shape reads,
    Shape modifies,
    Shape definition,
    Shape rest) {

  private static final Contract NO_CONTRACT =
      new Contract(List.of(), List.of(), List.of(), List.of(), Decreases.NONE);

  static Anatomy of(Program program, Declaration declaration) {
    ExprShapes exprs = new ExprShapes(program, declaration);
    Span span = declaration.span();
    Contract contract = declaration instanceof Member.Callable c ? c.contract() : NO_CONTRACT;
    Expr witness = declaration instanceof TypeDecl.Constrained type ? type.witness() : null;
    return new Anatomy(
        declaration,
        signature(declaration, exprs),
        list(
            "requires",
            span,
            contract.requires(),
            c -> node("clause", c.span(), exprs.of(c.condition()))),
        list(
            "ensures",
            span,
            contract.ensures(),
            c -> node("clause", c.span(), exprs.of(c.condition()))),
        list("reads", span, contract.reads(), exprs::frame),
        list("modifies", span, contract.modifies(), exprs::frame),
        definition(declaration, exprs),
        node(
            "rest",
            span,
            exprs.all(span, contract.decreases().measures()),
            exprs.optional(span, witness)));
  }

  /** Whether compilation erases all of it. */
  boolean isGhost() {
    return declaration instanceof Member member && Ghosts.isGhostMember(member);
  }

  boolean isBodyless() {
    return declaration instanceof Member.Method method
        ? method.body() == null
        : declaration instanceof Member.Function function && function.body() == null;
  }

  boolean mayDiverge() {
    return declaration instanceof Member.Callable c && c.contract().decreases().unbounded();
  }

  /** Whether others see its definition. That of a method is hidden behind its contract. */
  boolean isTransparent() {
    return !(declaration instanceof Member.Method);
  }

  /** Whether calling it can give a variable or a field its value. */
  boolean hasEffect() {
    return declaration instanceof Member.Method method
        && !(method.results().isEmpty() && modifies.children().isEmpty());
  }

  boolean isCopyOf(Anatomy other) {
    return isBodyless() == other.isBodyless()
        && mayDiverge() == other.mayDiverge()
        && parts().isCopyOf(other.parts());
  }

  private Shape parts() {
    return node(
        "parts",
        declaration.span(),
        signature,
        requires,
        ensures,
        reads,
        modifies,
        definition,
        rest);
  }

  /** What compilation leaves of it. */
  Shape compiled() {
    return node("declaration", declaration.span(), signature, definition).compiled();
  }

  /** What its users are told, without proof. */
  Shape claim() {
    return node("claim", declaration.span(), signature, requires, ensures, reads, modifies)
        .withoutProof();
  }

  /** All of it; the definition comes last. */
  Shape whole() {
    List<Shape> parts = new ArrayList<>(List.of(signature));
    for (Shape clauses : List.of(requires, ensures, reads, modifies, rest)) {
      clauses.children().forEach(clause -> parts.add(clause.as(Role.PROOF)));
    }
    parts.add(definition);
    return node("declaration", declaration.span(), parts);
  }

  private static Shape definition(Declaration declaration, ExprShapes exprs) {
    Span span = declaration.span();
    if (declaration instanceof Member.Method method) {
      return exprs.statements().body(span, method.body());
    } else if (declaration instanceof Member.Function function) {
      Member.ByMethod byMethod = function.byMethod();
      Shape compiled = exprs.statements().body(span, byMethod == null ? null : byMethod.body());
      return node("definition", span, exprs.optional(span, function.body()), compiled);
    }
    return exprs.optional(span, declaration instanceof Member.Field field ? field.value() : null);
  }

  private static Shape signature(Declaration declaration, ExprShapes exprs) {
    Span span = declaration.span();
    List<Shape> parts = new ArrayList<>();
    parts.add(list("type parameters", span, declaration.typeParameters(), Anatomy::typeParameter));
    if (declaration instanceof Member member) {
      parts.add(leaf(member.ghost() ? "ghost" : "compiled", span, member.receiverType()));
    }
    if (declaration instanceof Member.Callable callable) {
      parts.add(leaf(callable.flavour().name(), span, callable.overrides()));
      parts.add(leaf("depth", span, Extreme.depthType(callable)));
      parts.add(formals(span, callable.parameters(), exprs));
    }
    if (declaration instanceof Member.Method method) {
      parts.add(
          list(
              method.kind().name(),
              span,
              method.results(),
              r -> exprs.binder(r).ghostIf(r.ghost())));
    } else if (declaration instanceof Member.Function function) {
      parts.add(leaf("function", span, function.resultType()));
    } else if (declaration instanceof Member.Field field) {
      parts.add(leaf(field.mutable() ? "var" : "const", span, field.type()));
    } else {
      TypeDecl type = (TypeDecl) declaration;
      parts.add(type(type, exprs));
      parts.add(list("extends", span, type.parents(), parent -> leaf("type", span, parent)));
    }
    return node("signature", span, parts);
  }

  private static Shape type(TypeDecl declaration, ExprShapes exprs) {
    Span span = declaration.span();
    if (declaration instanceof TypeDecl.Datatype datatype) {
      return list(
          datatype.coinductive() ? "codatatype" : "datatype",
          span,
          datatype.constructors(),
          c ->
              node(
                  (c.ghost() ? "ghost " : "") + c.name(),
                  c.span(),
                  formals(c.span(), c.fields(), exprs)));
    } else if (declaration instanceof TypeDecl.ClassType type) {
      return leaf(type.isTrait() ? "trait" : "class", span, type.self());
    } else if (declaration instanceof TypeDecl.Constrained type) {
      boolean compiled = type.witnessKind() == TypeDecl.WitnessKind.COMPILED;
      return node(
          type.isNewtype() ? "newtype" : "subset type",
          span,
          exprs.binder(type.variable()),
          exprs.optional(span, type.constraint()),
          leaf("witness", span, type.witnessKind()),
          exprs.optional(span, compiled ? type.witness() : null));
    }
    return leaf("abstract type", span, ((TypeDecl.AbstractType) declaration).characteristics());
  }

  private static Shape typeParameter(TypeParameter parameter) {
    Span span = parameter.span();
    return node(
        parameter.type().name(),
        span,
        leaf(parameter.variance().name(), span, parameter.characteristics()),
        list("bounds", span, parameter.bounds(), bound -> leaf("type", span, bound)));
  }

  private static Shape formals(Span span, List<Formal> formals, ExprShapes exprs) {
    return list(
        "parameters",
        span,
        formals,
        formal -> {
          Variable variable = formal.variable();
          String label = (formal.isNew() ? "new " : "") + (formal.isOlder() ? "older " : "");
          Shape defaultValue = exprs.optional(variable.span(), formal.defaultValue());
          return node(label + "parameter", variable.span(), exprs.binder(variable), defaultValue)
              .ghostIf(variable.ghost());
        });
  }
}
