package dtac.mapping.cost;

import dtac.front.source.Span;
import dtac.front.typed.Id;
import org.jspecify.annotations.Nullable;

/**
 * A quantifier as a user knows it.
 *
 * @param name its text on one line, a function's name, or the name of an axiom
 * @param span where it is written, or its function; null for one that is built in
 * @param function that of a {@link Kind#FUNCTION}
 */
public record QuantifierSite(Kind kind, String name, @Nullable Span span, @Nullable Id function) {
  public enum Kind {
    /** A quantifier, comprehension or forall statement of the program. */
    WRITTEN,
    /** The axioms that give a function's definition, contract and frame. */
    FUNCTION,
    /** An axiom of a theory, or a formula that the lowering makes, such as a frame condition. */
    BUILT_IN
  }
}
