package dtac.mapping.evidence;

import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Concrete values. Integers, characters and bit-vectors are {@code Long}s and sequences are lists.
 * Sets and multisets map their elements to positive counts; maps, and the fields of an object, are
 * maps too.
 */
final class Values {
  static final Ref NULL = new Ref(0);

  private Values() {}

  record Data(Function constructor, List<Object> fields) {}

  /** The ordinal ω · limit + offset. */
  record Ordinal(long limit, long offset) {
    boolean isBelow(Ordinal other) {
      return limit < other.limit || (limit == other.limit && offset < other.offset);
    }

    Ordinal plus(Ordinal other) {
      return new Ordinal(
          limit + other.limit, other.limit == 0 ? offset + other.offset : other.offset);
    }
  }

  record Ref(int address) {}

  record Box(Sort sort, Object value) {}

  /**
   * A named field, or an array's element. One named {@code link} holds a reference, all others a
   * {@code nat}.
   */
  record Field(String name, List<Object> indices) {
    Box initial() {
      return name.endsWith(":link") ? new Box(Types.REFERENCE, NULL) : new Box(Sort.Basic.INT, 0L);
    }
  }

  /** A field that is absent has its initial value. */
  record Heap(Map<Object, Object> objects, Set<Object> allocated) {
    Map<?, ?> fields(Object object) {
      return (Map<?, ?>) objects.getOrDefault(object, Map.of());
    }

    boolean holds(Object value) {
      return leaves(value)
          .allMatch(
              leaf -> !(leaf instanceof Ref) || leaf.equals(NULL) || allocated.contains(leaf));
    }
  }

  /**
   * A function on integers. Its result depends on the objects that it reads; if partial, it takes
   * even numbers.
   */
  record Closure(long offset, boolean total, Set<Object> reads) {
    long apply(Heap heap, long argument) {
      return offset
          + argument
          + reads.stream().mapToLong(object -> heap.fields(object).size()).sum();
    }
  }

  static Stream<?> parts(Object value) {
    if (value instanceof Map<?, ?> map) {
      return Stream.concat(map.keySet().stream(), map.values().stream());
    }
    if (value instanceof Closure closure) {
      return closure.reads().stream();
    }
    if (value instanceof Data data) {
      return data.fields().stream();
    }
    return value instanceof List<?> list ? list.stream() : Stream.empty();
  }

  /** The value and all that it holds. */
  static Stream<Object> leaves(Object value) {
    return Stream.concat(Stream.of(value), parts(value).flatMap(Values::leaves));
  }

  static boolean isNatural(Object value) {
    return leaves(value).noneMatch(leaf -> leaf instanceof Long number && number < 0);
  }

  /** A copy with one entry replaced, or removed if the value is the one that absence stands for. */
  static Map<Object, Object> with(
      Map<?, ?> map, Object key, Object value, @Nullable Object absent) {
    Map<Object, Object> copy = new LinkedHashMap<>(map);
    copy.put(key, value);
    copy.remove(key, absent);
    return copy;
  }

  static Object at(Map<?, ?> map, Object key, Object absent) {
    return Objects.requireNonNullElse(map.get(key), absent);
  }

  static long count(Map<?, ?> bag, Object element) {
    return (Long) at(bag, element, 0L);
  }

  static Map<Object, Object> setOf(Collection<?> elements) {
    Map<Object, Object> set = new LinkedHashMap<>();
    elements.forEach(element -> set.put(element, 1L));
    return set;
  }

  static Map<Object, Object> multisetOf(List<?> elements) {
    Map<Object, Object> bag = new LinkedHashMap<>();
    elements.forEach(element -> bag.put(element, count(bag, element) + 1));
    return bag;
  }
}
