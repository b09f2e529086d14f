package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A pattern of a match case, a let or a destructuring declaration. */
public sealed interface CasePattern extends Node {
  /** A variable, {@code _}, or a constructor or constant without parentheses. */
  record Id(Span span, Name name, @Nullable TypeExpr type) implements CasePattern {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(name, type);
    }
  }

  /** A literal, perhaps negated. */
  record Literal(Span span, Expression value) implements CasePattern {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(value);
    }
  }

  record Constructor(Span span, Name name, List<CasePattern> arguments) implements CasePattern {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(name, arguments);
    }
  }

  /** Any number of patterns in parentheses, even one. */
  record Tuple(Span span, List<CasePattern> components) implements CasePattern {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(components);
    }
  }

  record Or(Span span, List<CasePattern> alternatives) implements CasePattern {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(alternatives);
    }
  }
}
