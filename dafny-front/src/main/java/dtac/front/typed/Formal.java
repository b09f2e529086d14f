package dtac.front.typed;

import org.jspecify.annotations.Nullable;

/** An in-parameter of a member or of a datatype constructor. */
public record Formal(
    Variable variable, @Nullable Expr defaultValue, boolean isNew, boolean isOlder) {}
