package dtac.mapping.claim;

import dtac.front.source.Span;
import dtac.front.typed.Expr;
import org.jspecify.annotations.Nullable;

/**
 * The choice of one arm of an {@code if} or a {@code match}.
 *
 * @param fork the span of the whole statement or expression
 * @param arm counts from 0; an {@code if} has two, also without an {@code else}
 * @param span that of the arm, or of the whole if the arm is not written
 * @param condition what held when the arm was entered, and may have ended since; null if it has no
 *     words, as for {@code if *}
 */
public record Turn(Span fork, int arm, Span span, @Nullable Expr condition) {
  boolean isSameChoice(Turn other) {
    return arm == other.arm && fork.equals(other.fork);
  }
}
