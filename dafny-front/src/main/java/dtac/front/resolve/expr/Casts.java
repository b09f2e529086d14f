package dtac.front.resolve.expr;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.body.Newtypes;
import dtac.front.resolve.infer.Flow;
import dtac.front.resolve.infer.TypeInference;
import dtac.front.syntax.Expression;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;

/** Resolves {@code as} and {@code is}. */
final class Casts {
  private final Body body;

  Casts(Body body) {
    this.body = body;
  }

  ExprDraft conversion(Expression.Conversion e) {
    ExprDraft operand = body.expression(e.operand());
    Type target = body.typeNames.resolve(e.type());
    relate(operand, target);
    return new ExprDraft(
        target,
        () -> {
          Type to = body.solved(e.span(), target);
          Type from = operand.get().type();
          if (!body.system.convertible(to, from)) {
            body.error(e.span(), refusal(to, from));
          }
          return new Expr.Convert(e.span(), to, operand.get());
        });
  }

  private String refusal(Type to, Type from) {
    if (!body.system.isNumberLike(to)) {
      return "a type cast to '%s' must be from a compatible type (got '%s')".formatted(to, from);
    }
    return body.system.isNumberLike(from)
        ? "type conversion from %s to %s must pass through int or real".formatted(from, to)
        : "type conversion to %s is allowed only from numeric and bitvector types, char, and ORDINAL (got %s)"
            .formatted(body.types.isInteger(to) ? "an int-based type" : to, from);
  }

  ExprDraft typeTest(Expression.TypeTest e) {
    ExprDraft operand = body.expression(e.operand());
    Type target = body.typeNames.resolve(e.type());
    if (body.system.isRefreshed()) {
      relate(operand, target);
    } else {
      body.inference.flow(operand.type, target, Flow.Kind.COMPARISON);
    }
    return new ExprDraft(
        Type.Basic.BOOL,
        () -> {
          Type to = body.solved(e.span(), target);
          Type from = operand.get().type();
          if (!body.system.testable(to, from)) {
            body.error(
                e.span(),
                "a type test to '%s' must be from a compatible type (got '%s')"
                    .formatted(to, from));
          }
          return new Expr.TypeTest(e.span(), Type.Basic.BOOL, operand.get(), to);
        });
  }

  /** A number does not take its type from a cast, but type arguments pass through one. */
  private void relate(ExprDraft operand, Type target) {
    TypeInference inference = body.inference;
    Type representation = inference.representation(target);
    if (representation == null || TypeRelations.isScalar(representation)) {
      return;
    }
    boolean isCollection =
        representation instanceof Type.Collection || representation instanceof Type.MapOf;
    if (isCollection && new Newtypes(body).areGeneral()) {
      inference.whenRepresented(
          operand.type, given -> inference.flow(given, representation, Flow.Kind.COMPARISON));
    } else {
      inference.flow(operand.type, target, Flow.Kind.COMPARISON);
    }
  }
}
