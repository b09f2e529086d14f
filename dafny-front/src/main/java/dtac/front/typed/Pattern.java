package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;

/** A pattern of a match case, a let or a destructuring declaration. */
public sealed interface Pattern {
  Span span();

  /** Matches anything; a wildcard binds a variable that nothing mentions. */
  record Bind(Span span, Variable variable) implements Pattern {}

  /** A literal or a constant. */
  record Value(Span span, Expr value) implements Pattern {}

  record Constructor(Span span, Type.Named type, String name, List<Pattern> arguments)
      implements Pattern {}

  record Or(Span span, List<Pattern> alternatives) implements Pattern {}
}
