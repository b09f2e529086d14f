package dtac.service.files;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The unified diff of two texts or programs. */
public final class Diff {
  private static final int CONTEXT_LINES = 3;

  private Diff() {}

  /** Empty if the texts have the same lines. */
  public static String between(String file, String before, String after) {
    List<String> old = before.lines().toList();
    List<String> lines =
        UnifiedDiffUtils.generateUnifiedDiff(
            file, file, old, DiffUtils.diff(old, after.lines().toList()), CONTEXT_LINES);
    return lines.stream().map(line -> line + "\n").collect(Collectors.joining());
  }

  /** The diffs of the editable files that two versions of a program have, one after another. */
  public static String between(Workspace before, Workspace after) {
    return between(before, after, Source::text);
  }

  /** The same, with other texts for the sources of the later version. */
  public static String between(Workspace before, Workspace after, Function<Source, String> texts) {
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
}
