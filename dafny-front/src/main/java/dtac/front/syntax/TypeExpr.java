package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type as it is written. */
public sealed interface TypeExpr extends Node {
  /**
   * {@code A.B<T>}. Built-in types ({@code int}, {@code bv8}, {@code seq<T>}, {@code array2?<T>})
   * are one segment whose name is the keyword; the {@code ?} of a nullable type is part of its
   * name.
   */
  record Named(Span span, List<Segment> segments) implements TypeExpr {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(segments);
    }
  }

  /** No component, a ghost one, or two or more. */
  record Tuple(Span span, List<Component> components) implements TypeExpr {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(components);
    }
  }

  record Parens(Span span, TypeExpr inner) implements TypeExpr {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(inner);
    }
  }

  /** The parentheses around the parameters are not a node. */
  record Arrow(Span span, List<TypeExpr> parameters, ArrowKind kind, TypeExpr result)
      implements TypeExpr {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(parameters, kind, result);
    }
  }

  /** {@code ...} in a tactic pattern. */
  record Ellipsis(Span span) implements TypeExpr {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of();
    }
  }

  record Segment(Span span, Name name, List<TypeExpr> arguments) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(name, arguments);
    }
  }

  record Component(Span span, boolean ghost, TypeExpr type) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(ghost, type);
    }
  }

  /** {@code ->}, {@code -->} and {@code ~>}. */
  enum ArrowKind {
    TOTAL,
    PARTIAL,
    GENERAL
  }
}
