package dtac.tactics.minimize;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.mapping.TextEdit;
import dtac.tactics.code.Lines;
import dtac.tactics.edit.Splice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The edits that take hints out of a text, and the way back from its later versions to the first.
 */
final class Deletions {
  /** For each file, the edits of each version, by position. */
  private final Map<String, Deque<List<TextEdit>>> latestFirst = new HashMap<>();

  /** For hints of one member. A line that has nothing else goes with its line end. */
  static List<TextEdit> of(Collection<WrittenHint> hints) {
    List<WrittenHint> sorted = new ArrayList<>(hints);
    sorted.sort(
        Comparator.comparingInt((WrittenHint hint) -> hint.span().start())
            .thenComparingInt(hint -> -hint.span().end()));
    List<TextEdit> edits = new ArrayList<>();
    int next = 0;
    while (next < sorted.size()) {
      WrittenHint first = sorted.get(next++);
      Source source = first.span().source();
      boolean deletes = first.standIn().isEmpty();
      int end = first.span().end();
      for (; next < sorted.size(); next++) {
        WrittenHint hint = sorted.get(next);
        boolean adjoins =
            deletes
                && hint.standIn().isEmpty()
                && hint.span().start() == Lines.skipBlanks(source.text(), end);
        if (hint.span().start() >= end && !adjoins) {
          break;
        }
        end = Math.max(end, hint.span().end());
      }
      if (deletes) {
        Splice splice = Splice.delete(source.text(), first.span().start(), end);
        edits.add(new TextEdit(source, splice.start(), splice.end(), ""));
      } else {
        edits.add(new TextEdit(source, first.span().start(), end, first.standIn()));
      }
    }
    return edits;
  }

  /** Notes the edits, all to one file, that make its next version. */
  void note(List<TextEdit> edits) {
    latestFirst
        .computeIfAbsent(edits.get(0).source().name(), file -> new ArrayDeque<>())
        .push(edits);
  }

  /** Where a span of the latest version is in the first. */
  Span inFirst(Source first, Span span) {
    return new Span(
        first,
        inFirst(first, span.start()),
        inFirst(first, span.end() - 1) + 1,
        inFirst(first, span.centre()));
  }

  private int inFirst(Source first, int offset) {
    int at = offset;
    for (List<TextEdit> edits : latestFirst.getOrDefault(first.name(), new ArrayDeque<>())) {
      for (TextEdit edit : edits) {
        at += edit.start() <= at ? edit.end() - edit.start() - edit.text().length() : 0;
      }
    }
    return at;
  }
}
