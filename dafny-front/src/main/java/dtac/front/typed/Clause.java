package dtac.front.typed;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A requires, ensures or invariant clause; the span includes its keyword. */
public record Clause(
    Span span, Expr condition, @Nullable String label, List<Attribute> attributes) {}
