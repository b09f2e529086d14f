package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parameter list; the span runs from {@code (} to {@code )}. */
public record Parameters(Span span, List<Parameter> list) implements Node {

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(list);
  }
}
