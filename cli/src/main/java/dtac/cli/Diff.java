package dtac.cli;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dtac.cli.Console.Style;
import java.util.List;
import java.util.stream.Collectors;

/** The unified diff of two texts. */
final class Diff {
  private static final int CONTEXT_LINES = 3;

  private Diff() {}

  /** Empty if the texts have the same lines. */
  static String between(String file, String before, String after) {
    List<String> old = before.lines().toList();
    List<String> lines =
        UnifiedDiffUtils.generateUnifiedDiff(
            file, file, old, DiffUtils.diff(old, after.lines().toList()), CONTEXT_LINES);
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  static String coloured(String diff, Console console) {
    StringBuilder text = new StringBuilder();
    for (String line : Wording.printable(diff).lines().toList()) {
      Style style =
          line.startsWith("+")
              ? Style.GREEN
              : line.startsWith("-") ? Style.RED : line.startsWith("@") ? Style.BLUE : null;
      text.append(style == null ? line : console.styled(style, line)).append('\n');
    }
    return text.toString();
  }
}
