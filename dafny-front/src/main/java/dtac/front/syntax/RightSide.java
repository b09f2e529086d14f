package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One value right of {@code :=} or {@code return}, with the attributes after it. */
public sealed interface RightSide extends Node {
  List<Attr> attributes();

  record Value(Span span, Expression value, List<Attr> attributes) implements RightSide {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(value, attributes);
    }
  }

  /** {@code *}. */
  record Havoc(Span span, List<Attr> attributes) implements RightSide {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(attributes);
    }
  }

  /**
   * {@code new C}, {@code new C(a)} or {@code new C.Init(a)}: the type's last segment may be a
   * constructor.
   */
  record NewObject(
      Span span, TypeExpr type, @Nullable List<Argument> arguments, List<Attr> attributes)
      implements RightSide {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(type, arguments, attributes);
    }
  }

  /**
   * {@code new T[n]}, {@code new T[n](f)} or {@code new T[n][a, b]}; only a display may lack the
   * size.
   */
  record NewArray(
      Span span,
      @Nullable TypeExpr elementType,
      List<Expression> sizes,
      @Nullable Expression function,
      @Nullable List<Expression> display,
      List<Attr> attributes)
      implements RightSide {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(elementType, sizes, function, display, attributes);
    }
  }
}
