package dtac.front.version;

import dtac.front.source.Span;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the nodes that two versions of a list have in common, positions included. */
public final class SharedNodes {
  private SharedNodes() {}

  /** For each later node, its index among the earlier ones, or -1. */
  public static int[] origins(List<? extends Node> earlier, List<? extends Node> later) {
    int[] origins = new int[later.size()];
    int most = Math.min(earlier.size(), later.size());
    int front = 0;
    for (; front < most && Objects.equals(earlier.get(front), later.get(front)); front++) {
      origins[front] = front;
    }
    int oldEnd = earlier.size();
    int end = later.size();
    while (Math.min(oldEnd, end) > front
        && Objects.equals(earlier.get(oldEnd - 1), later.get(end - 1))) {
      origins[--end] = --oldEnd;
    }
    Map<Span, Integer> between = new HashMap<>();
    for (int i = front; i < oldEnd; i++) {
      between.put(earlier.get(i).span(), i);
    }
    for (int i = front; i < end; i++) {
      Integer found = between.remove(later.get(i).span());
      origins[i] = found != null && Objects.equals(earlier.get(found), later.get(i)) ? found : -1;
    }
    return origins;
  }

  /** What one list has lost, and what the other has gained. */
  public record Difference<T>(List<T> lost, List<T> gained) {}

  public static <T extends Node> Difference<T> difference(List<T> earlier, List<T> later) {
    int[] origins = origins(earlier, later);
    BitSet kept = new BitSet(earlier.size());
    List<T> gained = new ArrayList<>();
    for (int i = 0; i < origins.length; i++) {
      if (origins[i] < 0) {
        gained.add(later.get(i));
      } else {
        kept.set(origins[i]);
      }
    }
    List<T> lost = new ArrayList<>();
    for (int i = kept.nextClearBit(0); i < earlier.size(); i = kept.nextClearBit(i + 1)) {
      lost.add(earlier.get(i));
    }
    return new Difference<>(lost, gained);
  }
}
