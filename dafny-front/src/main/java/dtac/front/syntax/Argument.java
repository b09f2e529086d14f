package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An argument or tuple component, perhaps {@code name := value}. Only a component can be ghost. */
public record Argument(Span span, boolean ghost, @Nullable Name name, Expression value)
    implements Node {

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(ghost, name, value);
  }
}
