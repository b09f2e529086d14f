package dtac.front.rules.warnings;

import dtac.front.LanguageOptions.Switch;
import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.TypeDecl;
import dtac.front.typed.TypeParameter;
import java.util.List;

/** What is legal but has no effect, or may not mean what it seems to. */
public final class Warnings extends Rule {
  private final TriggerWarnings triggers;

  public Warnings(Subject subject) {
    super(subject);
    this.triggers = new TriggerWarnings(subject);
  }

  @Override
  public void check() {
    if (declaration instanceof TypeDecl.Datatype datatype
        && !datatype.coinductive()
        && !traits.isGrounded(datatype)) {
      warning(
          datatype.span(),
          "because of cyclic dependencies among constructor argument types, no instances of datatype '"
              + datatype.id().name()
              + "' can be constructed");
    }
    if (declaration instanceof Member.Callable callable && Ghosts.isGhostMember(callable)) {
      callable.typeParameters().forEach(this::needlessEquality);
    }
    shadowedTypeParameters();
    super.check();
    triggers.check();
  }

  private void shadowedTypeParameters() {
    TypeDecl owner = owner();
    if (owner == null || !options.has(Switch.WARN_SHADOWING)) {
      return;
    }
    for (TypeParameter own : declaration.typeParameters()) {
      if (owner.typeParameters().stream()
          .anyMatch(outer -> outer.type().name().equals(own.type().name()))) {
        warning(own.span(), "Shadowed type-parameter name: " + own.type());
      }
    }
  }

  private void needlessEquality(TypeParameter parameter) {
    if (parameter.characteristics().contains(TypeParameter.Characteristic.EQUALITY)
        && parameter.span().text().contains("==")) {
      String kind = Kinds.of(declaration);
      warning(
          parameter.span(),
          "type parameter %s of ghost %s %s is declared (==), which is unnecessary because the %s doesn't contain any compiled code"
              .formatted(parameter.type(), kind, declaration.id().name(), kind));
    }
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void stmt(Stmt s) {
    if ((s instanceof Stmt.While loop && loop.body() == null)
        || (s instanceof Stmt.For counted && counted.body() == null)) {
      warning(s.span(), "this loop has no body");
    } else if (s instanceof Stmt.Forall forall && forall.body() == null) {
      warning(s.span(), "this forall statement has no body");

    } else if (s instanceof Stmt.Assert assertion) {
      negatedAssertion(assertion);
    }
    super.stmt(s);
  }

  private void negatedAssertion(Stmt.Assert s) {
    if (s.condition() instanceof Expr.Unary && s.span().text().startsWith("assert!(")) {
      warning(
          s.span(),
          "'assert!(...)' asserts the negation of its condition; if you mean that, put a space before the '!'");
    }
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Binary b && (b.op() == BinaryOp.EQ || b.op() == BinaryOp.NE)) {
      if ((b.left() instanceof Expr.Null && isDeclaredNonNull(b.right()))
          || (b.right() instanceof Expr.Null && isDeclaredNonNull(b.left()))) {
        warning(
            e.span(),
            "the type of the other operand is a non-null type, so this comparison with 'null' will always return '"
                + (b.op() == BinaryOp.NE)
                + "'");
      }
    } else if (e instanceof Expr.Binary b
        && (b.op() == BinaryOp.IN || b.op() == BinaryOp.NOT_IN)
        && b.left() instanceof Expr.Null) {
      List<Type> parts = types.underlying(b.right().type()).arguments();
      if (!parts.isEmpty() && isNonNull(parts.get(0))) {
        warning(
            e.span(),
            "the other operand has only non-null elements, so this inclusion test of 'null' will always return '"
                + (b.op() == BinaryOp.NOT_IN)
                + "'");
      }
    } else if (e instanceof Expr.Old old
        && !mayReadHeap(old.operand())
        && !e.span().equals(declaration.span())) {
      // What is generated stands where its declaration does, and is not the user's to mend.
      warning(
          e.span(),
          "Argument to 'old' does not dereference the mutable heap, so this use of 'old' has no effect");
    }
    super.expr(e);
  }

  private boolean isDeclaredNonNull(Expr e) {
    return !(e instanceof Expr.Null) && isNonNull(e.type());
  }

  private boolean isNonNull(Type declared) {
    Type type = types.underlying(declared);
    return !options.dialect1()
        && ((type instanceof Type.Reference reference && !reference.nullable())
            || (type instanceof Type.Array array && !array.nullable()));
  }

  private boolean mayReadHeap(Expr e) {
    boolean direct;
    if (e instanceof Expr.Field use) {
      direct = ((Member.Field) program.member(use.target().member())).mutable();
    } else if (e instanceof Expr.Index index) {
      direct = traits.isReference(index.collection().type());
    } else if (e instanceof Expr.Slice slice) {
      direct = traits.isReference(slice.collection().type());
    } else if (e instanceof Expr.Call call) {
      Member.Callable callee = (Member.Callable) program.member(call.target().member());
      direct = !callee.contract().reads().isEmpty() || callee.flavour() == Member.Flavour.TWO_STATE;
    } else {
      direct =
          e instanceof Expr.Apply
              || e instanceof Expr.FunctionValue
              || e instanceof Expr.WithStatement
              || e instanceof Expr.Fresh
              || e instanceof Expr.Unchanged
              || e instanceof Expr.Quantifier
              || e instanceof Expr.SetComprehension
              || e instanceof Expr.MapComprehension
              || e instanceof Expr.SeqConstruction
              || (e instanceof Expr.Builtin member
                  && member.receiver().type() instanceof Type.Arrow)
              || (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.ALLOCATED);
    }
    return direct || Walker.children(e).stream().anyMatch(this::mayReadHeap);
  }
}
