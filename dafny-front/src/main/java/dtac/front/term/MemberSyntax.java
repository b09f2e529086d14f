package dtac.front.term;

import dtac.front.resolve.symbols.MemberNames;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.TypeExpr;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Program;
import dtac.front.typed.Target;
import dtac.front.typed.Tuples;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Spells the uses of members and constructors with the names that are valid in one declaration. */
record MemberSyntax(Program program, MemberNames names) {
  /**
   * The first name in the spelling of a use, which a bound variable must not hide; null if there is
   * none.
   */
  @Nullable String head(Expr use) {
    Target target =
        use instanceof Expr.Call call
            ? call.target()
            : use instanceof Expr.Field field
                ? field.target()
                : use instanceof Expr.FunctionValue value ? value.target() : null;
    if (target != null) {
      return target.receiver() == null
          ? path(target.member()).get(0)
          : target.receiver() instanceof Expr.This ? target.member().name() : null;
    }
    return use instanceof Expr.Construct value && !value.constructor().equals(Tuples.CONSTRUCTOR)
        ? path(value).get(0)
        : null;
  }

  /**
   * A member, after its receiver if it has one. Type arguments are written where nothing tells
   * them.
   */
  Expression member(Target target, Function<Expr, Expression> receivers) {
    Id id = target.member();
    List<TypeParameter> own =
        target.typeArguments().isEmpty() ? List.of() : program.member(id).typeParameters();
    List<Type> all = target.typeArguments();
    List<TypeExpr> arguments =
        arguments(target, own, all.subList(Math.max(0, all.size() - own.size()), all.size()));
    Expr receiver = target.receiver();
    if (receiver != null) {
      boolean isBare =
          receiver instanceof Expr.This
              && receiver.span().start() == receiver.span().end()
              && !names.hides(id.name());
      return select(isBare ? null : receivers.apply(receiver), id.name(), arguments);
    }
    List<String> path = path(id);
    Id owner = id.ownerType();
    List<TypeParameter> outer =
        owner == null || path.size() == 1 || all.isEmpty()
            ? List.of()
            : program.type(owner).typeParameters();
    Expression qualifier =
        dotted(
            path.subList(0, path.size() - 1),
            arguments(target, outer, all.subList(0, Math.min(all.size(), outer.size()))));
    return select(qualifier, path.get(path.size() - 1), arguments);
  }

  private List<TypeExpr> arguments(
      Target target, List<TypeParameter> parameters, List<Type> arguments) {
    TypeSyntax types = new TypeSyntax(names);
    return new EvidentTypes(program).followFromArguments(parameters, target)
            || !arguments.stream().allMatch(types::canSpell)
        ? List.of()
        : arguments.stream().map(types::of).toList();
  }

  Expression constructor(Expr.Construct value) {
    return Objects.requireNonNull(dotted(path(value), List.of()));
  }

  private List<String> path(Id member) {
    // A member that is yet to be declared will stand beside its user.
    return Objects.requireNonNullElseGet(
        names.pathOf(member),
        () -> program.declares(member) ? TypeSyntax.fullName(member) : List.of(member.name()));
  }

  private List<String> path(Expr.Construct value) {
    Id datatype = ((Type.Named) value.type()).id();
    return Objects.requireNonNullElseGet(
        names.pathOfConstructor(datatype, value.constructor()),
        () -> TypeSyntax.fullName(datatype.member(value.constructor())));
  }

  private static @Nullable Expression dotted(List<String> path, List<TypeExpr> lastArguments) {
    Expression result = null;
    for (int i = 0; i < path.size(); i++) {
      result = select(result, path.get(i), i == path.size() - 1 ? lastArguments : List.of());
    }
    return result;
  }

  static Expression select(@Nullable Expression receiver, String name, List<TypeExpr> arguments) {
    return receiver == null
        ? new Expression.Identifier(Span.NONE, name, arguments)
        : new Expression.Dot(Span.NONE, receiver, new Name(Span.NONE, name), arguments);
  }
}
