package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, result or datatype field. The {@code ...} of a tactic pattern has no name and the
 * type {@link TypeExpr.Ellipsis}.
 */
public record Parameter(
    Span span,
    List<Attr> attributes,
    List<Modifier> modifiers,
    @Nullable Name name,
    TypeExpr type,
    @Nullable Expression defaultValue)
    implements Node {
  public boolean has(Modifier.Kind kind) {
    return Modifier.isIn(modifiers, kind);
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(attributes, modifiers, name, type, defaultValue);
  }
}
