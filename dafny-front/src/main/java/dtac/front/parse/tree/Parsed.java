package dtac.front.parse.tree;

import dtac.front.source.Diagnostic;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree with its warnings, or no tree and at least one error. */
public record Parsed<T>(@Nullable T tree, List<Diagnostic> diagnostics) {}
