package dtac.front.resolve;

import dtac.front.resolve.symbols.Binding;
import dtac.front.source.Diagnostic;
import dtac.front.typed.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the resolver makes of a program.
 *
 * @param revision null if there is an error
 * @param bindings what the names mean that it looked up, even if there is an error
 */
public record Resolution(
    @Nullable Revision revision, List<Diagnostic> diagnostics, List<Binding> bindings) {
  /** Null if there is an error. */
  public @Nullable Program program() {
    return revision == null ? null : revision.program();
  }
}
