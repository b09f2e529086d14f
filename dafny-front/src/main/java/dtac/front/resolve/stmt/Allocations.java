package dtac.front.resolve.stmt;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.expr.Calls;
import dtac.front.resolve.expr.Displays;
import dtac.front.resolve.expr.Meaning;
import dtac.front.resolve.expr.Names;
import dtac.front.resolve.expr.Operators;
import dtac.front.resolve.symbols.Exports;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.ModuleSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Expression;
import dtac.front.syntax.RightSide;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Rhs;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Resolves {@code new}. */
final class Allocations {
  /** A right-hand side and the type that it gives, which for {@code *} is that of its target. */
  record Value(@Nullable Type type, Supplier<Rhs> builder) {}

  private final Body body;

  Allocations(Body body) {
    this.body = body;
  }

  /** The type of a finished right-hand side; {@code *} has none. */
  static @Nullable Type typeOf(Rhs rhs) {
    return rhs instanceof Rhs.Value value ? value.value().type() : rhs.allocated();
  }

  Value object(RightSide.NewObject e) {
    Span span = e.span();
    TypeExpr.Segment method = e.arguments() == null ? null : initializerSegment(e.type());
    Type written =
        method != null && e.type() instanceof TypeExpr.Named named
            ? body.typeNames.named(named.segments().subList(0, named.segments().size() - 1))
            : body.typeNames.resolve(e.type());
    TypeSymbol declaration = body.symbols.declarationOf(written);
    if (!(written instanceof Type.Reference reference)
        || (declaration != null
            && (declaration.kind != TypeSymbol.Kind.CLASS || isHidden(declaration)))
        || (reference.nullable() && !body.symbols.options.dialect1())) {
      throw body.reject(span, "new can be applied only to class types (got " + written + ")");
    }
    if (e.type() instanceof TypeExpr.Named named
        && body.typeNames.isSynonym(
            named.segments().subList(0, named.segments().size() - (method == null ? 0 : 1)))) {
      throw body.reject(
          span, "new can be applied only to class types (got a synonym of " + written + ")");
    }
    Type type = TypeRelations.withNullable(written, false);
    Calls.MethodCall call =
        e.arguments() == null ? null : initializer(e, type, method, e.arguments());
    return new Value(
        type,
        () ->
            new Rhs.NewObject(
                span,
                (Type.Reference) body.solved(span, type),
                call == null ? null : call.build(List.of())));
  }

  /** A class that is only provided is an abstract type to other modules. */
  private boolean isHidden(TypeSymbol type) {
    Exports exports = type.module().exports;
    return exports != null
        && !type.module().path.equals(body.module.path)
        && !exports.reveals(type.id.name());
  }

  /** The last segment, if what stands before it is no module. */
  private TypeExpr.@Nullable Segment initializerSegment(TypeExpr type) {
    if (!(type instanceof TypeExpr.Named named) || named.segments().size() == 1) {
      return null;
    }
    List<TypeExpr.Segment> segments = named.segments();
    TypeExpr.Segment last = segments.get(segments.size() - 1);
    ModuleSymbol module = body.typeNames.moduleAt(segments.subList(0, segments.size() - 1));
    return module != null
            && body.symbols.declares(
                module, ModuleSymbol.Namespace.MODULES_AND_TYPES, last.name().text())
        ? null
        : last;
  }

  private Calls.MethodCall initializer(
      RightSide.NewObject e,
      Type type,
      TypeExpr.@Nullable Segment method,
      List<Argument> arguments) {
    TypeSymbol declaration = body.symbols.declarationOf(type);
    String name = method == null ? Id.ANONYMOUS_CONSTRUCTOR : method.name().text();
    MemberSymbol member = body.symbols.member(declaration, name);
    if (member != null && method != null) {
      body.bindings.note(method.name().span(), name, member);
    }
    if (member == null) {
      throw body.reject(
          e.span(),
          method == null
              ? "class " + type + " does not have an anonymous constructor"
              : "member '" + name + "' does not exist in class '" + type + "'");
    }
    if (!member.isMethod() || member.isStatic() || !member.results.isEmpty()) {
      throw body.reject(
          e.span(),
          "object initialization must denote an initializing method or constructor (" + name + ")");
    }
    List<TypeExpr> typeArguments = method == null ? List.of() : method.arguments();
    Meaning.Selected callee = new Names(body).select(e.span(), member, type, null, typeArguments);
    return new Calls(body).methodCall(e.span(), callee, null, null, arguments);
  }

  Value array(RightSide.NewArray e) {
    Span span = e.span();
    Type element = body.typeOrUnknown(e.elementType());
    List<ExprDraft> sizes = new ArrayList<>();
    for (Expression size : e.sizes()) {
      sizes.add(
          body.integer(
              size, "new must use an integer-based expression for the array size (got %s)"));
    }
    List<ExprDraft> display = e.display() == null ? null : body.expressions(e.display());
    if (display != null) {
      for (ExprDraft value : display) {
        body.inference.assign(value.type, element);
      }
      if (sizes.isEmpty()) {
        sizes.add(new Operators(body).integer(span, BigInteger.valueOf(display.size())));
      }
    }
    ExprDraft function = e.function() == null ? null : body.expression(e.function());
    if (function != null) {
      new Displays(body).initialize(function, sizes.size(), element);
    }
    Type type = new Type.Array(sizes.size(), element, false);
    return new Value(
        type,
        () -> {
          Type.Array array = (Type.Array) body.solved(span, type);
          if (function != null) {
            new Displays(body).checkInitializer(function.get(), array.rank(), array.element());
          }
          List<Expr> values = display == null ? null : ExprDraft.all(display);
          for (Expr value : values == null ? List.<Expr>of() : values) {
            body.fit(
                value,
                array.element(),
                "initial value must be assignable to array's elements (expected '%2$s', got '%1$s')");
          }
          return new Rhs.NewArray(
              span, array, ExprDraft.all(sizes), ExprDraft.orNull(function), values);
        });
  }
}
