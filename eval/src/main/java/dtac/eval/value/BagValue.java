package dtac.eval.value;

import dtac.eval.stop.Undecided;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.LongBinaryOperator;

/**
 * A set or a multiset: its distinct elements in order, each with a count. In a set each count is 1.
 */
public final class BagValue implements Value {
  public static final BagValue EMPTY = new BagValue(new Value[0], new long[0]);
  private static final long MOST_COPIES = 1L << 40;
  final Value[] keys;
  final long[] counts;
  private final int parts;

  private BagValue(Value[] keys, long[] counts) {
    this.keys = keys;
    this.counts = counts;
    this.parts = Value.partsOf(keys);
  }

  public static BagValue setOf(List<? extends Value> elements) {
    return of(elements, 0);
  }

  public static BagValue multisetOf(List<? extends Value> elements) {
    return of(elements, 1);
  }

  private static BagValue of(List<? extends Value> elements, int forEachRepeat) {
    Value[] keys = elements.toArray(new Value[0]);
    Arrays.sort(keys, ValueOrder::compare);
    long[] counts = new long[keys.length];
    int size = 0;
    for (int i = 0; i < keys.length; i++) {
      if (size > 0 && ValueOrder.equal(keys[size - 1], keys[i])) {
        counts[size - 1] += forEachRepeat;
      } else {
        keys[size] = keys[i];
        counts[size++] = 1;
      }
    }
    return new BagValue(Arrays.copyOf(keys, size), Arrays.copyOf(counts, size));
  }

  /** The distinct elements, in order. */
  public List<Value> keys() {
    return Collections.unmodifiableList(Arrays.asList(keys));
  }

  /** Each element as often as it occurs. */
  public List<Value> elements() {
    if (size() > MOST_PARTS) {
      throw new Undecided("a multiset of over a million elements");
    }
    List<Value> all = new ArrayList<>();
    for (int i = 0; i < keys.length; i++) {
      all.addAll(Collections.nCopies((int) counts[i], keys[i]));
    }
    return all;
  }

  public long size() {
    long sum = 0;
    for (long count : counts) {
      sum += count;
    }
    return sum;
  }

  @Override
  public int parts() {
    return parts;
  }

  public long count(Value element) {
    int at = ValueOrder.search(keys, element);
    return at < 0 ? 0 : counts[at];
  }

  public BagValue withCount(Value element, long count) {
    return merge(
        new BagValue(new Value[] {element}, new long[] {1}),
        (own, given) -> given > 0 ? count : own);
  }

  public BagValue union(BagValue other) {
    return merge(other, Math::max);
  }

  public BagValue sum(BagValue other) {
    return merge(other, Long::sum);
  }

  public BagValue intersection(BagValue other) {
    return merge(other, Math::min);
  }

  public BagValue difference(BagValue other) {
    return merge(other, (own, taken) -> own - taken);
  }

  public boolean isPartOf(BagValue other) {
    return difference(other).keys.length == 0;
  }

  private BagValue merge(BagValue other, LongBinaryOperator combined) {
    Value[] merged = new Value[keys.length + other.keys.length];
    long[] numbers = new long[merged.length];
    int size = 0;
    int i = 0;
    int j = 0;
    while (i < keys.length || j < other.keys.length) {
      int order =
          i == keys.length
              ? 1
              : j == other.keys.length ? -1 : ValueOrder.compare(keys[i], other.keys[j]);
      merged[size] = order <= 0 ? keys[i] : other.keys[j];
      numbers[size] =
          combined.applyAsLong(order <= 0 ? counts[i++] : 0, order >= 0 ? other.counts[j++] : 0);
      if (numbers[size] > MOST_COPIES) {
        throw new Undecided("a multiset of too many elements");
      }
      size += numbers[size] > 0 ? 1 : 0;
    }
    return new BagValue(Arrays.copyOf(merged, size), Arrays.copyOf(numbers, size));
  }
}
