package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What stands right of {@code :=}. */
public sealed interface Rhs {
  Span span();

  /** The type of the object or array that it makes, if it is a {@code new}. */
  default @Nullable Type allocated() {
    if (this instanceof NewObject object) {
      return object.type();
    }
    return this instanceof NewArray array ? array.type() : null;
  }

  record Value(Span span, Expr value) implements Rhs {}

  /** {@code *}. */
  record Havoc(Span span) implements Rhs {}

  /**
   * {@code new C} or {@code new C.Init(…)}, where {@code initializer} is a constructor or a method,
   * without receiver.
   */
  record NewObject(Span span, Type.Reference type, Stmt.@Nullable Call initializer)
      implements Rhs {}

  /** {@code new T[n]}, with at most one of a function and a display to fill it. */
  record NewArray(
      Span span,
      Type.Array type,
      List<Expr> sizes,
      @Nullable Expr function,
      @Nullable List<Expr> display)
      implements Rhs {}
}
