package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute. Those that bear on proofs have their arguments resolved; a function named in {@code
 * {:fuel}} is an {@link Expr.FunctionValue}.
 */
public record Attribute(Span span, String name, List<Expr> arguments) {
  public static @Nullable Attribute find(List<Attribute> attributes, String name) {
    for (Attribute attribute : attributes) {
      if (attribute.name.equals(name)) {
        return attribute;
      }
    }
    return null;
  }

  /** Whether the attribute is there and its argument is not {@code false}. */
  public static boolean isOn(List<Attribute> attributes, String name) {
    return find(attributes, name) != null && !isOff(attributes, name);
  }

  /** Whether the attribute is there with the argument {@code false}. */
  public static boolean isOff(List<Attribute> attributes, String name) {
    Attribute found = find(attributes, name);
    return found != null
        && found.arguments.size() == 1
        && found.arguments.get(0) instanceof Expr.BoolLiteral literal
        && !literal.value();
  }

  /**
   * Whether its arguments become terms of a query, and so bring in the axioms of what they name.
   */
  public boolean isTrigger() {
    return name.equals("trigger") || name.equals("inductionTrigger");
  }
}
