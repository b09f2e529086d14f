package dtac.front.print;

import dtac.front.source.Span;
import dtac.front.syntax.Argument;
import dtac.front.syntax.Binder;
import dtac.front.syntax.CasePattern;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Name;
import dtac.front.syntax.Operator;
import dtac.front.syntax.Spec;
import dtac.front.syntax.Statement;
import dtac.front.syntax.TypeExpr;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes expression trees without parentheses, rich in the forms that can run into each other. */
final class RandomExpressions {
  private static final Span AT = Span.NONE;

  private final Random random;

  RandomExpressions(long seed) {
    random = new Random(seed);
  }

  Expression expression(int depth) {
    if (depth == 0) {
      return random.nextInt(4) == 0 ? new Expression.IntLiteral(AT, BigInteger.TEN) : identifier();
    }
    Supplier<Expression> sub = () -> expression(random.nextInt(4) == 0 ? 0 : depth - 1);
    return switch (random.nextInt(3)) {
      case 0 -> new Expression.Binary(AT, pick(Operator.values()), sub.get(), sub.get());
      case 1 -> closed(sub);
      default -> open(sub);
    };
  }

  private Expression closed(Supplier<Expression> sub) {
    return switch (random.nextInt(12)) {
      case 0, 1 -> new Expression.Unary(AT, pick(Expression.UnaryOp.values()), sub.get());
      case 2 -> new Expression.Dot(AT, sub.get(), name(), List.of());
      case 3 ->
          new Expression.Call(AT, sub.get(), null, null, List.of(argument(sub), argument(sub)));
      case 4 -> new Expression.Slice(AT, sub.get(), sub.get(), maybe(sub));
      case 5 -> new Expression.Update(AT, sub.get(), sub.get(), sub.get());
      case 6 ->
          new Expression.Display(
              AT, pick(Expression.DisplayKind.values()), List.of(sub.get(), sub.get()));
      case 7 ->
          new Expression.Conversion(
              AT,
              sub.get(),
              new TypeExpr.Named(AT, List.of(new TypeExpr.Segment(AT, name(), List.of()))));
      case 8 ->
          new Expression.Chain(
              AT,
              List.of(sub.get(), sub.get(), sub.get()),
              List.of(
                  new Expression.Link(AT, Operator.LE, null),
                  new Expression.Link(AT, Operator.LT, null)));
      case 9 -> new Expression.Tuple(AT, List.of(argument(sub), argument(sub)));
      case 10 ->
          new Expression.Split(AT, sub.get(), List.of(sub.get(), sub.get()), random.nextBoolean());
      default ->
          new Expression.DecreasesTo(
              AT, List.of(sub.get()), List.of(sub.get()), random.nextBoolean());
    };
  }

  private Expression open(Supplier<Expression> sub) {
    return switch (random.nextInt(9)) {
      case 0 ->
          new Expression.Conditional(AT, List.of(), List.of(), sub.get(), sub.get(), sub.get());
      case 1 ->
          new Expression.Match(
              AT,
              List.of(),
              sub.get(),
              List.of(matchCase(sub), matchCase(sub)),
              random.nextBoolean());
      case 2 ->
          new Expression.Quantifier(
              AT, random.nextBoolean(), List.of(bound(sub), bound(sub)), List.of(), sub.get());
      case 3 ->
          new Expression.SetComprehension(
              AT,
              random.nextBoolean(),
              List.of(new Binder(AT, List.of(), name(), null, maybe(sub), sub.get())),
              List.of(),
              maybe(sub));
      case 4 ->
          new Expression.MapComprehension(
              AT, random.nextBoolean(), List.of(bound(sub)), List.of(), maybe(sub), sub.get());
      case 5 ->
          new Expression.Lambda(
              AT,
              List.of(new Binder(AT, List.of(), name(), null, null, null)),
              List.of(new Spec(AT, Spec.Kind.REQUIRES, List.of(), null, List.of(sub.get()))),
              sub.get());
      case 6 ->
          new Expression.Let(
              AT,
              random.nextBoolean(),
              List.of(pattern()),
              List.of(),
              Expression.LetKind.EXACT,
              List.of(sub.get()),
              sub.get());
      case 7 ->
          new Expression.WithStatement(
              AT, new Statement.Assert(AT, List.of(), null, sub.get(), null), sub.get());
      default ->
          new Expression.WithStatement(
              AT,
              new Statement.Call(
                  AT, new Expression.Call(AT, identifier(), null, null, List.of()), List.of()),
              sub.get());
    };
  }

  private Expression.Case matchCase(Supplier<Expression> sub) {
    return new Expression.Case(AT, List.of(), pattern(), sub.get());
  }

  private Binder bound(Supplier<Expression> sub) {
    return new Binder(AT, List.of(), name(), null, maybe(sub), maybe(sub));
  }

  private static Argument argument(Supplier<Expression> sub) {
    return new Argument(AT, false, null, sub.get());
  }

  private CasePattern pattern() {
    return new CasePattern.Id(AT, name(), null);
  }

  private Expression identifier() {
    return new Expression.Identifier(AT, name().text(), List.of());
  }

  private Name name() {
    return new Name(AT, pick(new String[] {"a", "b", "c"}));
  }

  private @Nullable Expression maybe(Supplier<Expression> sub) {
    return random.nextBoolean() ? sub.get() : null;
  }

  private <T> T pick(T[] values) {
    return values[random.nextInt(values.length)];
  }
}
