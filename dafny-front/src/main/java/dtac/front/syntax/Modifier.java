package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A keyword before a declaration or parameter. */
public record Modifier(Span span, Kind kind) implements Node {
  /** Each is spelled as its name in lower case. */
  public enum Kind {
    ABSTRACT,
    REPLACEABLE,
    GHOST,
    STATIC,
    OPAQUE,
    NEW,
    NAMEONLY,
    OLDER
  }

  public static boolean isIn(List<Modifier> modifiers, Kind kind) {
    for (Modifier modifier : modifiers) {
      if (modifier.kind == kind) {
        return true;
      }
    }
    return false;
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(kind);
  }
}
