package dtac.front.source;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects diagnostics, each once. */
public final class Problems {
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private int errors;

  public void add(Diagnostic diagnostic) {
    if (diagnostic.kind() != Diagnostic.Kind.WARNING) {
      errors++;
    }
    if (seen.add(
        List.of(diagnostic.span().source(), diagnostic.span().centre(), diagnostic.message()))) {
      diagnostics.add(diagnostic);
    }
  }

  public void error(Span span, String message) {
    add(new Diagnostic(Diagnostic.Kind.RESOLUTION, span, message));
  }

  public void warning(Span span, String message) {
    add(new Diagnostic(Diagnostic.Kind.WARNING, span, message));
  }

  /** Reports an error and gives the exception to throw. */
  public Rejected reject(Span span, String message) {
    error(span, message);
    return new Rejected();
  }

  public void unsupported(Span span, String construct) {
    add(new UnsupportedException(span, construct).diagnostic());
  }

  public boolean any() {
    return errors > 0;
  }

  public List<Diagnostic> diagnostics() {
    return List.copyOf(diagnostics);
  }

  /** The result of a part of the work, or null if it has reported a problem and given up. */
  public <T> @Nullable T attempt(Supplier<@Nullable T> part) {
    try {
      return part.get();
    } catch (Rejected reported) {
      return null;
    } catch (UnsupportedException e) {
      add(e.diagnostic());
      return null;
    }
  }
}
