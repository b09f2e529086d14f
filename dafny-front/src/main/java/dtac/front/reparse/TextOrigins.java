package dtac.front.reparse;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.version.Memo;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Where the parts of earlier texts stand in one version of a file. */
final class TextOrigins {
  /**
   * The characters of {@code origin} from {@code from} on are those of the file from {@code start}
   * on.
   */
  record Stretch(Source origin, int from, int length, int start) {}

  private final List<Stretch> all;
  private final Memo<Map<Source, NavigableMap<Integer, Stretch>>> byOrigin =
      new Memo<>(this::index);

  TextOrigins(List<Stretch> all) {
    this.all = all;
  }

  private Map<Source, NavigableMap<Integer, Stretch>> index() {
    Map<Source, NavigableMap<Integer, Stretch>> index = new HashMap<>();
    all.forEach(
        each -> index.computeIfAbsent(each.origin, origin -> new TreeMap<>()).put(each.from, each));
    return index;
  }

  /** Where a character of an earlier text is now; -1 if it is not part of a tree any more. */
  int place(Source origin, int offset) {
    Map.Entry<Integer, Stretch> found =
        byOrigin.get().getOrDefault(origin, Collections.emptyNavigableMap()).floorEntry(offset);
    Stretch around = found == null ? null : found.getValue();
    return around == null || offset >= around.from + around.length
        ? -1
        : around.start + offset - around.from;
  }

  /** Adds those of a range of the file, as they are once that range begins elsewhere. */
  void copy(int from, int to, int start, List<Stretch> into) {
    int found =
        Collections.binarySearch(
            all,
            new Stretch(Span.NONE.source(), 0, 0, from),
            Comparator.comparingInt(Stretch::start));
    for (int i = Math.max(0, found >= 0 ? found : -found - 2);
        i < all.size() && all.get(i).start < to;
        i++) {
      Stretch each = all.get(i);
      int first = Math.max(from, each.start);
      int length = Math.min(to, each.start + each.length) - first;
      if (length > 0) {
        into.add(
            new Stretch(each.origin, each.from + first - each.start, length, start + first - from));
      }
    }
  }

  boolean areAllOf(Source origin) {
    return all.stream().allMatch(each -> each.origin.equals(origin));
  }
}
