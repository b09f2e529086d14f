package dtac.mapping;

import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Replaces the characters from {@code start} up to {@code end} of one version of a file. */
public record TextEdit(Source source, int start, int end, String text) {
  public TextEdit {
    if (start < 0 || end < start || end > source.text().length()) {
      throw new IllegalArgumentException(start + ".." + end + " is not a range of " + source);
    }
  }

  public static TextEdit insert(Source source, int offset, String text) {
    return new TextEdit(source, offset, offset, text);
  }

  public static TextEdit replace(Span span, String text) {
    return new TextEdit(span.source(), span.start(), span.end(), text);
  }

  /** The text after those of the edits that are to it. Insertions at one place keep their order. */
  static String apply(Source source, List<TextEdit> edits) {
    List<TextEdit> sorted = new ArrayList<>(edits);
    sorted.removeIf(edit -> !edit.source.equals(source));
    sorted.sort(Comparator.comparingInt(TextEdit::start).thenComparingInt(TextEdit::end));
    StringBuilder result = new StringBuilder();
    int done = 0;
    for (TextEdit edit : sorted) {
      if (edit.start < done) {
        throw new IllegalArgumentException("edits overlap at " + edit.start + " of " + source);
      }
      result.append(source.text(), done, edit.start).append(edit.text);
      done = edit.end;
    }
    return result.append(source.text(), done, source.text().length()).toString();
  }
}
