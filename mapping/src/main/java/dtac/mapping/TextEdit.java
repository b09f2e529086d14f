package dtac.mapping;

import dtac.front.reparse.Replacement;
import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replaces the characters from {@code start} up to {@code end} of one version of a file. */
public record TextEdit(Source source, int start, int end, String text) {
  public TextEdit {
    if (start < 0 || end < start || end > source.length()) {
      throw new IllegalArgumentException(start + ".." + end + " is not a range of " + source);
    }
  }

  public static TextEdit insert(Source source, int offset, String text) {
    return new TextEdit(source, offset, offset, text);
  }

  public static TextEdit replace(Span span, String text) {
    return new TextEdit(span.source(), span.start(), span.end(), text);
  }

  static TextEdit replaceAll(Source source, String text) {
    return new TextEdit(source, 0, source.length(), text);
  }

  /**
   * Those of the edits that are to a source, by position. Insertions at one place keep their order.
   */
  static List<Replacement> inOrder(Source source, List<TextEdit> edits) {
    List<TextEdit> sorted = new ArrayList<>(edits);
    sorted.removeIf(edit -> !edit.source.equals(source));
    sorted.sort(Comparator.comparingInt(TextEdit::start).thenComparingInt(TextEdit::end));
    for (int i = 1; i < sorted.size(); i++) {
      if (sorted.get(i).start < sorted.get(i - 1).end) {
        throw new IllegalArgumentException(
            "edits overlap at " + sorted.get(i).start + " of " + source);
      }
    }
    return sorted.stream().map(edit -> new Replacement(edit.start, edit.end, edit.text)).toList();
  }
}
