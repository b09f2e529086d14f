package dtac.front.resolve.written;

import dtac.front.syntax.Attr;
import dtac.front.syntax.Expression;
import java.util.List;

/** Reads attributes before they are resolved, in either spelling. */
public final class WrittenAttributes {
  private WrittenAttributes() {}

  /** The name as the brace form spells it, if that has one. */
  public static String nameOf(Attr attribute) {
    AtAttribute builtIn = AtAttribute.of(attribute);
    if (builtIn != null) {
      return builtIn.braceName();
    }
    return (attribute.atForm() ? "@" : "") + attribute.name().text();
  }

  public static boolean isOn(List<Attr> attributes, String name) {
    for (Attr attribute : attributes) {
      if (nameOf(attribute).equals(name)) {
        return !isFalse(attribute);
      }
    }
    return false;
  }

  public static boolean isOff(List<Attr> attributes, String name) {
    for (Attr attribute : attributes) {
      if (nameOf(attribute).equals(name)) {
        return isFalse(attribute);
      }
    }
    return false;
  }

  private static boolean isFalse(Attr attribute) {
    return attribute.arguments().size() == 1
        && attribute.arguments().get(0).value() instanceof Expression.BoolLiteral literal
        && !literal.value();
  }
}
