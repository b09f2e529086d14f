package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code {:name a, b}}, or {@code @Name(a, b)} if {@code atForm}. */
public record Attr(Span span, Name name, List<Argument> arguments, boolean atForm) implements Node {
  /** The first attribute with this name. */
  public static @Nullable Attr find(List<Attr> attributes, String name) {
    for (Attr attribute : attributes) {
      if (attribute.name.text().equals(name)) {
        return attribute;
      }
    }
    return null;
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(name, arguments, atForm);
  }
}
