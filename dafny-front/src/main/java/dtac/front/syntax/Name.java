package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An identifier, or the digits or keyword that stand for one. In a tactic pattern, a variable keeps
 * its {@code ?}.
 */
public record Name(Span span, String text) implements Node {

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(text);
  }
}
