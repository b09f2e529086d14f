package dtac.tactics.language;

import dtac.front.source.Span;
import java.util.List;

/**
 * A named tactic.
 *
 * @param parameters each with a {@code ?}
 * @param variadic whether the last parameter takes all remaining arguments as a list
 * @param help the comment above it; a definition without one is a helper and is not listed
 */
public record Definition(
    Span span, String name, List<String> parameters, boolean variadic, Tactic body, String help) {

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
