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

  private static final int LONGEST_TEXT = 80;

  /** The start of some code, on one line. */
  public static String quoted(Span code) {
    String line = code.text().strip().replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= LONGEST_TEXT
        ? line
        : line.substring(0, line.offsetByCodePoints(0, LONGEST_TEXT - 3)) + "...";
  }
}
