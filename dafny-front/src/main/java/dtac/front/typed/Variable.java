package dtac.front.typed;

import dtac.front.source.Span;

/**
 * A parameter, local or bound variable.
 *
 * @param index differs between any two variables of one declaration
 * @param ghost whether it is declared ghost; the ghost rules infer the rest
 */
public record Variable(Span span, String name, int index, Type type, boolean ghost, Kind kind) {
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
