package dtac.service.files;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.AbstractDelta;
import com.github.difflib.patch.Chunk;
import com.github.difflib.patch.Patch;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.util.AbstractList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The unified diff of two texts or programs. */
public final class Diff {
  private static final int CONTEXT_LINES = 3;

  private Diff() {}

  /** Empty if the texts have the same lines. */
  public static String between(String file, String before, String after) {
    return between(new Source(file, before), new Source(file, after));
  }

  /**
   * Only the lines that an edit has touched are compared, so a step in a large file stays quick.
   */
  static String between(Source before, Source after) {
    Source.Untouched untouched = after.untouchedSince(before);
    List<String> old = lines(before);
    List<String> now = lines(after);
    // The lines next to an edit may have gained or lost half a line break.
    int front = Math.max(0, before.line(untouched.front()) - 2);
    int back = Math.max(0, old.size() - before.line(before.length() - untouched.back()) - 1);
    back = Math.min(back, Math.min(old.size(), now.size()) - front);
    Patch<String> patch = new Patch<>();
    for (AbstractDelta<String> delta :
        DiffUtils.diff(
                List.copyOf(old.subList(front, old.size() - back)),
                List.copyOf(now.subList(front, now.size() - back)))
            .getDeltas()) {
      patch.addDelta(
          delta.withChunks(moved(delta.getSource(), front), moved(delta.getTarget(), front)));
    }
    return UnifiedDiffUtils.generateUnifiedDiff(
            after.name(), after.name(), old, patch, CONTEXT_LINES)
        .stream()
        .map(line -> line + "\n")
        .collect(Collectors.joining());
  }

  private static Chunk<String> moved(Chunk<String> chunk, int lines) {
    return new Chunk<>(chunk.getPosition() + lines, chunk.getLines());
  }

  /** Without their line breaks, and each made when it is read. */
  private static List<String> lines(Source source) {
    int last = source.line(source.length());
    return new AbstractList<>() {
      @Override
      public String get(int index) {
        int end = index + 1 < last ? source.lineStart(index + 2) : source.length();
        return source.substring(source.lineStart(index + 1), end).lines().findFirst().orElse("");
      }

      @Override
      public int size() {
        return source.lineStart(last) == source.length() ? last - 1 : last;
      }
    };
  }

  /** The diffs of the editable files that two versions of a program have, one after another. */
  public static String between(Workspace before, Workspace after) {
    return ofEach(before, after, source -> source);
  }

  /** The same, with other texts for the sources of the later version. */
  public static String between(Workspace before, Workspace after, Function<Source, String> texts) {
    return ofEach(
        before,
        after,
        source -> {
          String text = texts.apply(source);
          return text.equals(source.text()) ? source : new Source(source.name(), text);
        });
  }

  private static String ofEach(Workspace before, Workspace after, UnaryOperator<Source> shown) {
    StringBuilder all = new StringBuilder();
    for (Source source : after.editableSources()) {
      Source old = before.source(source.name());
      Source now = shown.apply(source);
      if (old != null && !old.equals(now)) {
        all.append(between(old, now));
      }
    }
    return all.toString();
  }
}
