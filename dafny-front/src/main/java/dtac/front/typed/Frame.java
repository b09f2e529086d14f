package dtac.front.typed;

import dtac.front.source.Span;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a reads, modifies or unchanged list.
 *
 * @param objects a reference, a collection of them or a function that gives such; null for {@code
 *     *}
 * @param field the field after a backtick
 * @param assumedConcurrent whether its clause has {@code {:assume_concurrent}}
 */
public record Frame(
    Span span, @Nullable Expr objects, @Nullable Id field, boolean assumedConcurrent) {
  public Frame(Span span, @Nullable Expr objects, @Nullable Id field) {
    this(span, objects, field, false);
  }

  public Frame assumingConcurrency() {
    return new Frame(span, objects, field, true);
  }
}
