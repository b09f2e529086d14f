package dtac.front.syntax;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One file; the span is its whole text. */
public record SourceFile(Span span, List<Include> includes, List<Decl> declarations)
    implements Node {
  /** {@code include "path"}, reported at the path. */
  public record Include(Span span, String path) implements Node {

    @Override
    public List<@Nullable Object> parts() {
      return Parts.of(path);
    }
  }

  @Override
  public List<@Nullable Object> parts() {
    return Parts.of(includes, declarations);
  }
}
