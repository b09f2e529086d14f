package dtac.tactics.language;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A position as it is written.
 *
 * @param name of a mark, without its {@code @}; of the file of a line, or empty
 * @param numbers of lines or goals, or a line and a column
 * @param from what a move starts at
 */
public record Position(
    Span span, Form form, String name, List<Integer> numbers, @Nullable Position from) {
  /** All but {@code MARK} are spelled as their names in lower case. */
  public enum Form {
    MARK,
    LINE,
    AT,
    GOAL,
    UP,
    DOWN,
    ENDS
  }
}
