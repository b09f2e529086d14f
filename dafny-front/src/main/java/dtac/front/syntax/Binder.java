package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A local, field or bound variable: {@code x: T <- domain | range}. The name may be {@code _}. The
 * attributes of a quantifier or comprehension are on its node, not here.
 */
public record Binder(
    Span span,
    List<Attr> attributes,
    Name name,
    @Nullable TypeExpr type,
    @Nullable Expression domain,
    @Nullable Expression range)
    implements Node {

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(attributes, name, type, domain, range);
  }
}
