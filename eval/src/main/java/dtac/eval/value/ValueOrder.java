package dtac.eval.value;

import dtac.eval.stop.Undecided;
import dtac.front.typed.Id;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Dafny's equality, and a total order that agrees with it. Both are undecided for two functions,
 * and for infinite values that do not differ early.
 */
public final class ValueOrder {
  private static final int MOST_LAZY_STEPS = 64;

  private ValueOrder() {}

  @SuppressWarnings("ReferenceEquality") // A shortcut only.
  public static boolean equal(Value left, Value right) {
    return left == right || compare(left, right) == 0;
  }

  public static int compare(Value left, Value right) {
    return compare(left, right, null);
  }

  /**
   * The count, if there is one, is of the constructors of infinite values that have been opened.
   */
  @SuppressWarnings("ReferenceEquality") // A shortcut only.
  private static int compare(Value left, Value right, int @Nullable [] opened) {
    if (left instanceof IntValue a && right instanceof IntValue b) {
      return a.compareTo(b);
    }
    if (left == right) {
      return 0;
    }
    if (left instanceof SeqValue a && right instanceof SeqValue b) {
      return compare(a.elements, b.elements, opened);
    }
    if (left instanceof DataValue a && right instanceof DataValue b) {
      return compareData(a, b, opened);
    }
    if (left instanceof ObjectValue a && right instanceof ObjectValue b) {
      return Integer.compare(a.number(), b.number());
    }
    if (left instanceof BagValue a && right instanceof BagValue b) {
      int order = compare(a.keys, b.keys, opened);
      return order != 0 ? order : Arrays.compare(a.counts, b.counts);
    }
    if (left instanceof MapValue a && right instanceof MapValue b) {
      int order = compare(a.keys, b.keys, opened);
      return order != 0 ? order : compare(a.values, b.values, opened);
    }
    if (left instanceof BoolValue a && right instanceof BoolValue b) {
      return a.compareTo(b);
    }
    if (left instanceof RealValue a && right instanceof RealValue b) {
      return a.compareTo(b);
    }
    return Integer.compare(rankOfForm(left), rankOfForm(right));
  }

  /** Values of different forms meet only as values of a trait, or as a reference and null. */
  private static int rankOfForm(Value value) {
    if (value instanceof NullValue) {
      return 0;
    }
    if (value instanceof ObjectValue) {
      return 1;
    }
    if (value instanceof DataValue) {
      return 2;
    }
    throw new Undecided("a comparison of functions or of infinite collections");
  }

  private static int compare(Value[] left, Value[] right, int @Nullable [] opened) {
    int order = Integer.compare(left.length, right.length);
    for (int i = 0; order == 0 && i < left.length; i++) {
      order = compare(left[i], right[i], opened);
    }
    return order;
  }

  private static int compareData(DataValue left, DataValue right, int @Nullable [] opened) {
    Id one = left.variant().datatype().id();
    Id other = right.variant().datatype().id();
    if (!one.equals(other)) {
      return one.toString().compareTo(other.toString());
    }
    int[] count = opened == null && (left.isLazy() || right.isLazy()) ? new int[1] : opened;
    if (count != null && left.isLazy() && ++count[0] > MOST_LAZY_STEPS) {
      throw new Undecided("a comparison of infinite values");
    }
    int order = Integer.compare(left.variant().position(), right.variant().position());
    for (int i = 0; order == 0 && i < left.size(); i++) {
      order = compare(left.field(i), right.field(i), count);
    }
    return order;
  }

  /** The position of a value among some that are in order; negative if it is not there. */
  static int search(Value[] sorted, Value wanted) {
    return Arrays.binarySearch(sorted, wanted, ValueOrder::compare);
  }

  /**
   * The values that one is directly made of. An object, a function or an infinite value shows none.
   */
  public static List<Value> held(Value value) {
    if (value instanceof SeqValue seq) {
      return seq.elements();
    }
    if (value instanceof BagValue bag) {
      return bag.keys();
    }
    if (value instanceof MapValue map) {
      return Stream.concat(map.keys().stream(), map.values().stream()).toList();
    }
    return value instanceof DataValue data && !data.isLazy() ? data.fields() : List.of();
  }
}
