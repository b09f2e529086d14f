package dtac.front.resolve.expr;

import static java.util.Objects.requireNonNull;

import dtac.front.resolve.body.Body;
import dtac.front.resolve.body.ExprDraft;
import dtac.front.resolve.symbols.MemberSymbol;
import dtac.front.resolve.symbols.TypeSymbol;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import org.jspecify.annotations.Nullable;

/** Finds a member in a type, in the bounds of a type parameter, or in the base of a newtype. */
final class Members {
  private final Body body;

  Members(Body body) {
    this.body = body;
  }

  /** The first of a shape and its definitions that has the member, or else the last. */
  Type holder(Type shape, String name) {
    if (!isNewtype(shape) || named(shape, name) != null || body.symbols.isInferring(shape)) {
      return shape;
    }
    Type base = body.inference.shape(requireNonNull(body.types.definition(shape)));
    return base == null ? shape : holder(base, name);
  }

  /** A member that a shape declares or inherits, or that a type parameter has from its bounds. */
  @Nullable MemberSymbol named(Type shape, String name) {
    TypeSymbol declaration = body.symbols.declarationOf(shape);
    if (declaration != null) {
      return body.symbols.member(declaration, name);
    }
    for (Type bound : body.types.parents(shape)) {
      MemberSymbol member = named(body.types.shape(bound), name);
      if (member != null) {
        return member;
      }
    }
    return null;
  }

  /** A value of a newtype as one of the definition that has the member. */
  ExprDraft seenAs(Type holder, ExprDraft receiver) {
    Type shape = body.inference.shape(receiver.type);
    if (shape == null || !isNewtype(shape) || TypeRelations.sameHead(shape, holder)) {
      return receiver;
    }
    return new ExprDraft(
        holder,
        () -> {
          Expr value = receiver.get();
          Type type = body.types.shape(value.type());
          while (isNewtype(type) && !TypeRelations.sameHead(type, holder)) {
            type = body.types.shape(requireNonNull(body.types.definition(type)));
          }
          return new Expr.Convert(value.span(), type, value);
        });
  }

  private static boolean isNewtype(Type shape) {
    return TypeRelations.isNamed(shape, Type.Named.Kind.NEWTYPE);
  }
}
