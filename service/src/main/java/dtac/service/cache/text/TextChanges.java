package dtac.service.cache.text;

import dtac.front.source.Source;
import dtac.front.source.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How the declarations of some files differ from those of their earlier versions. */
public final class TextChanges {
  private record Pair(TextPart before, TextPart now) {}

  /** Those of which only a method's statements, or the column, are others. */
  final List<TextPart> inside = new ArrayList<>();

  /** Those that are new, or whose outside is another. */
  final List<TextPart> outside = new ArrayList<>();

  /** The earlier versions of those, and the ones that are gone. */
  final List<TextPart> former = new ArrayList<>();

  private final Map<Source, List<Pair>> pairs = new HashMap<>();
  private boolean keepsSignatures = true;

  /** Adds a file, which may be missing on either side. */
  public void add(@Nullable FileOutline before, @Nullable FileOutline now) {
    List<TextPart> old = before == null ? List.of() : before.parts;
    List<TextPart> parts = now == null ? List.of() : now.parts;
    keepsSignatures &=
        before != null
            && now != null
            && before.includes.equals(now.includes)
            && keys(old).equals(keys(parts));
    Map<List<Object>, Deque<TextPart>> unpaired = new HashMap<>();
    old.forEach(
        part -> unpaired.computeIfAbsent(key(part), unused -> new ArrayDeque<>()).add(part));
    for (TextPart part : parts) {
      TextPart earlier = unpaired.getOrDefault(key(part), new ArrayDeque<>()).poll();
      if (earlier == null) {
        outside.add(part);
      } else {
        compare(earlier, part);
      }
    }
    unpaired.values().forEach(former::addAll);
  }

  private static List<Object> key(TextPart part) {
    return List.of(part.kind, part.id);
  }

  private static List<List<Object>> keys(List<TextPart> parts) {
    return parts.stream().map(TextChanges::key).toList();
  }

  private void compare(TextPart before, TextPart now) {
    pairs.computeIfAbsent(before.source, unused -> new ArrayList<>()).add(new Pair(before, now));
    if (!before.outside().equals(now.outside())) {
      outside.add(now);
      former.add(before);
      keepsSignatures &= now.isRoutine() && before.signature().equals(now.signature());
    } else if (!now.isWiring()
        && (!before.own().equals(now.own())
            || before.source.column(before.start) != now.source.column(now.start))) {
      inside.add(now);
    }
  }

  /**
   * Whether all is as it was but for layout, and the clauses and bodies of functions and methods.
   */
  public boolean keepsSignatures() {
    return keepsSignatures;
  }

  /** Where a span of an earlier version is now; null if an edit has touched one of its ends. */
  public @Nullable Span moved(Span span) {
    int last = Math.max(span.start(), span.end() - 1);
    Span start = moved(span.source(), span.start());
    Span centre = moved(span.source(), span.centre());
    Span end = moved(span.source(), last);
    return start == null || centre == null || end == null
        ? null
        : new Span(start.source(), start.start(), end.start() + span.end() - last, centre.start());
  }

  private @Nullable Span moved(Source source, int offset) {
    for (Pair pair : pairs.getOrDefault(source, List.of())) {
      TextPart before = pair.before;
      TextPart now = pair.now;
      String text = now.source.text();
      int moved = -1;
      if (offset == before.end - 1 && before.hasBraces() && now.hasBraces()) {
        moved = now.end - 1;
      } else if (before.start <= offset
          && offset < before.ownEnd()
          && text.regionMatches(
              now.start, source.text(), before.start, offset + 1 - before.start)) {
        moved = now.start + offset - before.start;
      }
      if (moved >= 0) {
        return new Span(now.source, moved, moved, moved);
      }
    }
    return null;
  }
}
