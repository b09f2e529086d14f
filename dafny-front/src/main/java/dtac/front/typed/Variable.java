package dtac.front.typed;

import dtac.front.source.Span;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A parameter, local or bound variable.
 *
 * @param index differs between any two variables of one declaration
 * @param ghost whether it is declared ghost; the ghost rules infer the rest
 */
public record Variable(Span span, String name, int index, Type type, boolean ghost, Kind kind) {
  // Written out, as terms are matched through sets of these and the generated form is slow.
  @Override
  public int hashCode() {
    return name.hashCode() * 31 + index;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Variable that
            && index == that.index
            && name.equals(that.name)
            && ghost == that.ghost
            && kind == that.kind
            && span.equals(that.span)
            && type.equals(that.type));
  }

  /**
   * Whether its declaration surely has no type. The typed tree does not tell, so this reads the
   * source.
   */
  public boolean hasInferredType() {
    int length = span.source().length();
    int end = Math.min(length, span.centre() + name.length());
    String next = span.source().substring(end, Math.min(length, end + 80)).stripLeading();
    return Stream.of(":=", ":|", ":-", ",", ";", ")").anyMatch(next::startsWith);
  }

  /**
   * Only {@code OUT} and {@code LOCAL} can be assigned. A loop index and a case's variable are
   * {@code BOUND}.
   */
  public enum Kind {
    IN,
    OUT,
    LOCAL,
    BOUND
  }
}
