package dtac.front.version;

import dtac.front.source.Span;
import dtac.front.syntax.Decl;
import dtac.front.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the nodes that two versions of a list have in common, positions included. */
public final class SharedNodes {
  private SharedNodes() {}

  /** For each later node, its index among the earlier ones, or -1. */
  public static int[] origins(List<? extends Node> earlier, List<? extends Node> later) {
    int[] origins = new int[later.size()];
    // As arrays, so that the nodes that are the very same are not even fetched.
    Object[] before = earlier.toArray();
    Object[] after = later.toArray();
    int most = Math.min(earlier.size(), later.size());
    int front = 0;
    for (; front < most && isSame(before[front], after[front]); front++) {
      origins[front] = front;
    }
    int oldEnd = earlier.size();
    int end = later.size();
    while (Math.min(oldEnd, end) > front && isSame(before[oldEnd - 1], after[end - 1])) {
      origins[--end] = --oldEnd;
    }
    Map<Span, Integer> between = new HashMap<>();
    for (int i = front; i < oldEnd; i++) {
      between.put(earlier.get(i).span(), i);
    }
    for (int i = front; i < end; i++) {
      Integer found = between.remove(later.get(i).span());
      origins[i] = found != null && isSame(earlier.get(found), later.get(i)) ? found : -1;
    }
    return origins;
  }

  /** What one list has lost, and what the other has gained. */
  public record Difference<T>(List<T> lost, List<T> gained) {}

  public static <T extends Node> Difference<T> difference(List<T> earlier, List<T> later) {
    int[] origins = origins(earlier, later);
    boolean[] kept = new boolean[earlier.size()];
    List<T> gained = new ArrayList<>();
    for (int i = 0; i < origins.length; i++) {
      if (origins[i] < 0) {
        gained.add(later.get(i));
      } else {
        kept[origins[i]] = true;
      }
    }
    List<T> lost = new ArrayList<>();
    for (int i = 0; i < kept.length; i++) {
      if (!kept[i]) {
        lost.add(earlier.get(i));
      }
    }
    return new Difference<>(lost, gained);
  }

  /** A module with an edit inside is never equal, and comparing it would go through its members. */
  @SuppressWarnings("ReferenceEquality")
  private static boolean isSame(Object one, Object other) {
    return one == other || (!(one instanceof Decl.Module) && one.equals(other));
  }

  /** Whether the two lists have the same nodes in the same order. */
  @SuppressWarnings("ReferenceEquality") // Most lists are shared whole.
  public static boolean areAll(List<? extends Node> earlier, List<? extends Node> later) {
    return earlier == later
        || (earlier.size() == later.size()
            && Arrays.equals(
                earlier.toArray(), later.toArray(), (one, other) -> isSame(one, other) ? 0 : 1));
  }
}
