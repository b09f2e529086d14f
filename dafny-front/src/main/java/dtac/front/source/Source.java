package dtac.front.source;

import static java.util.Objects.requireNonNull;

import java.lang.ref.SoftReference;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One version of one file's text. Two sources are equal only if they are the same object.
 *
 * <p>An edited version keeps its edit. Its whole text is made when it is first read, and kept only
 * while memory lasts, so a long history of a large file stays small.
 */
public final class Source {
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Text(String characters, int[] lineStarts) {}

  private record Edit(Source of, int start, int end, String replacement) {}

  private static final int MOST_UNAPPLIED = 64;

  private final String name;
  private final int length;
  private final @Nullable Text original;
  private final @Nullable Edit edit;
  private final Map<String, Boolean> words = new ConcurrentHashMap<>();
  private volatile SoftReference<Text> cached;

  public Source(String name, String text) {
    this.name = name;
    this.length = text.length();
    this.original = new Text(text, lineStarts(text, new int[] {0}, 0, text.length()));
    this.edit = null;
    this.cached = new SoftReference<>(original);
  }

  private Source(Edit edit) {
    this.name = edit.of.name;
    this.length = edit.of.length - (edit.end - edit.start) + edit.replacement.length();
    this.original = null;
    this.edit = edit;
    this.cached = new SoftReference<>(null);
  }

  /** The version in which a range is replaced. */
  public Source replace(int start, int end, String replacement) {
    Objects.checkFromToIndex(start, end, length);
    return new Source(new Edit(this, start, end, replacement));
  }

  private static Text replace(Text before, int start, int end, String replacement) {
    String after =
        String.join(
            "",
            before.characters.substring(0, start),
            replacement,
            before.characters.substring(end));
    // A line break can be two characters, so those next to the edit are looked at again.
    int from = Math.max(0, start - 1);
    int[] front =
        lineStarts(
            after,
            Arrays.copyOf(before.lineStarts, line(before, from)),
            from,
            Math.min(after.length(), start + replacement.length() + 1));
    int kept = line(before, end + 1);
    int[] starts = Arrays.copyOf(front, front.length + before.lineStarts.length - kept);
    int shift = after.length() - before.characters.length();
    for (int i = front.length; i < starts.length; i++) {
      starts[i] = before.lineStarts[kept++] + shift;
    }
    return new Text(after, starts);
  }

  /** The file's name as messages show it. */
  public String name() {
    return name;
  }

  /** That of the text, which is not made for this. */
  public int length() {
    return length;
  }

  public String text() {
    return whole().characters;
  }

  /**
   * How many characters at the start of a text, and how many others at its end, no edit has
   * touched.
   */
  public record Untouched(int front, int back) {}

  /** What is left of an earlier version; nothing if this one was not made from it. */
  public Untouched untouchedSince(Source earlier) {
    int front = length;
    int back = length;
    for (Source source = this; !source.equals(earlier); ) {
      Edit step = source.edit;
      if (step == null) {
        return new Untouched(0, 0);
      }
      front = Math.min(front, step.start);
      back = Math.min(back, step.of.length - step.end);
      source = step.of;
    }
    return new Untouched(front, Math.min(back, length - front));
  }

  /**
   * Whether the text has a word. It searches only what was edited since a version that lacks it.
   */
  public boolean contains(String word) {
    return words.computeIfAbsent(
        word,
        unused -> {
          Source clean = this;
          while (clean.edit != null && !clean.words.containsKey(word)) {
            clean = clean.edit.of;
          }
          Untouched kept =
              Boolean.FALSE.equals(clean.words.get(word))
                  ? untouchedSince(clean)
                  : new Untouched(0, 0);
          return text()
              .substring(
                  Math.max(0, kept.front - word.length()),
                  Math.min(length, length - kept.back + word.length()))
              .contains(word);
        });
  }

  /** A part of the text. A short one of a recent version is pieced together without the whole. */
  public String substring(int from, int to) {
    Objects.checkFromToIndex(from, to, length);
    Source known = this;
    for (int edits = 0; known.edit != null && known.cached.get() == null; edits++) {
      if (edits == MOST_UNAPPLIED) {
        return text().substring(from, to);
      }
      known = known.edit.of;
    }
    return pieced(from, to);
  }

  private String pieced(int from, int to) {
    if (from >= to || edit == null || cached.get() != null) {
      return from >= to ? "" : text().substring(from, to);
    }
    int end = edit.start + edit.replacement.length();
    int shift = edit.end - end;
    if (to <= edit.start || from >= end) {
      return to <= edit.start ? edit.of.pieced(from, to) : edit.of.pieced(from + shift, to + shift);
    }
    return edit.of.pieced(from, edit.start)
        + edit.replacement.substring(
            Math.max(from, edit.start) - edit.start, Math.min(to, end) - edit.start)
        + edit.of.pieced(edit.end, to + shift);
  }

  /** The line of an offset, from 1. */
  public int line(int offset) {
    return line(whole(), offset);
  }

  /** The column of an offset, from 0. */
  public int column(int offset) {
    return offset - lineStart(line(offset));
  }

  public int lineStart(int line) {
    return whole().lineStarts[line - 1];
  }

  public int lineCount() {
    return whole().lineStarts.length;
  }

  private static int line(Text text, int offset) {
    int found = Arrays.binarySearch(text.lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  private Text whole() {
    Text text = original != null ? original : cached.get();
    if (text == null) {
      text = replay();
      cached = new SoftReference<>(text);
    }
    return text;
  }

  private Text replay() {
    Deque<Edit> edits = new ArrayDeque<>();
    Text known = null;
    for (Source source = this; known == null; known = source.cached.get()) {
      edits.push(requireNonNull(source.edit));
      source = edits.element().of;
    }
    if (edits.size() == 1) {
      Edit only = edits.element();
      return replace(known, only.start, only.end, only.replacement);
    }
    StringBuilder characters = new StringBuilder(known.characters);
    edits.forEach(each -> characters.replace(each.start, each.end, each.replacement));
    String text = characters.toString();
    return new Text(text, lineStarts(text, new int[] {0}, 0, text.length()));
  }

  /** For tests: does what the garbage collector may do at any time. */
  void forgetText() {
    if (original == null) {
      cached.clear();
    }
  }

  /** The given starts, then those of the lines whose break ends within a range. */
  private static int[] lineStarts(String text, int[] earlier, int from, int to) {
    int[] starts = earlier;
    int count = starts.length;
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        if (count == starts.length) {
          starts = Arrays.copyOf(starts, count + count / 2 + 16);
        }
        starts[count++] = i + 1;
      }
    }
    return count == starts.length ? starts : Arrays.copyOf(starts, count);
  }

  @Override
  public String toString() {
    return name;
  }
}
