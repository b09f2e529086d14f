package dtac.tactics.language;

import dtac.front.source.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A named tactic.
 *
 * @param parameters each with a {@code ?}
 * @param variadic whether the last parameter takes all remaining arguments as a list
 * @param help the comment above it; a definition without one is a helper and is not listed
 */
public record Definition(
    Span span,
    String name,
    List<String> parameters,
    boolean variadic,
    Tactic body,
    String help,
    @Nullable Role role) {
  /**
   * What {@code prove} uses a tactic for: as a rule with a cost, or else for the statements that it
   * offers.
   */
  public record Role(boolean isRule, int cost) {}

  public Definition(
      Span span, String name, List<String> parameters, boolean variadic, Tactic body, String help) {
    this(span, name, parameters, variadic, body, help, null);
  }

  /** How it is called. */
  public String signature() {
    List<String> names = parameters.stream().map(parameter -> parameter.substring(1)).toList();
    return names.isEmpty()
        ? name
        : name + "(" + String.join(", ", names) + (variadic ? "...)" : ")");
  }

  /** The first sentence of the help. */
  public String summary() {
    String text = help.replace('\n', ' ');
    int stop = text.indexOf(". ");
    return stop < 0 ? text : text.substring(0, stop + 1);
  }
}
