package dtac.cli;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dtac.cli.Console.Style;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The unified diff of two texts or programs. */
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

  /** The diffs of the editable files that two versions of a program have, one after another. */
  static String between(Workspace before, Workspace after) {
    return between(before, after, Source::text);
  }

  /** The same, with other texts for the sources of the later version. */
  static String between(Workspace before, Workspace after, Function<Source, String> texts) {
    StringBuilder all = new StringBuilder();
    for (Source source : after.editableSources()) {
      Source old = before.source(source.name());
      String text = texts.apply(source);
      if (old != null && !old.text().equals(text)) {
        all.append(between(source.name(), old.text(), text));
      }
    }
    return all.toString();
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
