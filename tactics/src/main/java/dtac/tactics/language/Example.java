package dtac.tactics.language;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Steps with the program that they start from and the one that they give.
 *
 * @param text each line starts with a sign and a space: {@code >} for a step, {@code -} for a line
 *     that goes, {@code +} for one that comes, {@code :} for a definition, and a space for the rest
 */
public record Example(String text) {
  /** The examples of the standard library, by the name of their tactic. */
  public static Map<String, Example> standard() {
    Map<String, Example> examples = new LinkedHashMap<>();
    String name = "";
    for (String line : Library.resource("examples.txt").text().lines().toList()) {
      if (line.startsWith("== ")) {
        name = line.substring(3);
      } else if (!line.isEmpty()) {
        examples.merge(
            name, new Example(line + "\n"), (start, more) -> new Example(start.text + more.text));
      }
    }
    return examples;
  }

  public String definitions() {
    return lines(":");
  }

  public String steps() {
    return lines(">");
  }

  public String before() {
    return lines(" -");
  }

  public String after() {
    return lines(" +");
  }

  private String lines(String signs) {
    return text.lines()
        .filter(line -> !line.isEmpty() && signs.indexOf(line.charAt(0)) >= 0)
        .map(line -> line.substring(Math.min(2, line.length())) + "\n")
        .collect(Collectors.joining());
  }
}
