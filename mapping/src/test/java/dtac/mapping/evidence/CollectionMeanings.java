package dtac.mapping.evidence;

import dtac.front.lower.theory.Types;
import dtac.ivl.Sort;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongBinaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** What the prelude's operations on collections compute. */
final class CollectionMeanings {
  private CollectionMeanings() {}

  static Object ofDisplay(Call c) {
    Map<Object, Object> map = new LinkedHashMap<>();
    for (int i = 1; i < c.arguments().size(); i += 2) {
      map.put(c.any(i - 1), c.any(i));
    }
    return switch (Universe.before('<', c.detail())) {
      case "SEQ" -> c.arguments();
      case "SET", "ISET" -> Values.setOf(new LinkedHashSet<>(c.arguments()));
      case "MULTISET" -> Values.multisetOf(c.arguments());
      default -> map;
    };
  }

  static Object ofSequence(Call c) {
    return switch (c.operation()) {
      case "Empty" -> List.of();
      case "Size" -> (long) c.list(0).size();
      case "In" -> c.list(0).contains(c.any(1));
      case "At", "Item" -> at(c.list(0), c.number(1)).orElseGet(c::arbitrary);
      case "Sized" -> c.list(0).size() == c.number(1);
      case "Search" ->
          at(c.list(0), Math.max(c.number(2), Math.min(c.number(1), c.number(3) - 1)))
              .orElseGet(c::arbitrary);
      case "Append" -> Stream.concat(c.list(0).stream(), Stream.of(c.any(1))).toList();
      case "Concat" -> Stream.concat(c.list(0).stream(), c.list(1).stream()).toList();
      case "Update" ->
          LongStream.range(0, c.list(0).size())
              .mapToObj(i -> i == c.number(1) ? c.any(2) : c.list(0).get((int) i))
              .toList();
      case "Take" -> c.list(0).stream().limit(Math.max(0, c.number(1))).toList();
      case "Drop" -> c.list(0).stream().skip(Math.max(0, c.number(1))).toList();
      case "Front" -> c.list(0).subList(0, c.list(0).size() - 1);
      case "Last" -> c.list(0).get(c.list(0).size() - 1);
      case "Agree" -> agree(c);
      case "Generate" ->
          LongStream.range(0, c.number(1)).mapToObj(i -> c.closure(2).apply(c.heap(0), i)).toList();
      case "OfArray" ->
          LongStream.range(0, c.number(1))
              .mapToObj(
                  i ->
                      HeapMeanings.unbox(
                          HeapMeanings.get(c.map(0), new Values.Field("", List.of(i))),
                          element(c),
                          c.universe()))
              .toList();
      default -> throw c.meaningless();
    };
  }

  private static Optional<Object> at(List<?> list, long index) {
    return 0 <= index && index < list.size()
        ? Optional.of(list.get((int) index))
        : Optional.empty();
  }

  private static Sort element(Call c) {
    return c.universe().named("At#" + c.detail()).get(0).result();
  }

  private static boolean agree(Call c) {
    Object outside = c.universe().arbitrary(element(c));
    return LongStream.range(0, c.number(2))
        .allMatch(i -> at(c.list(0), i).orElse(outside).equals(at(c.list(1), i).orElse(outside)));
  }

  /** A set is a multiset whose counts stop at one. */
  static Object ofBag(Call c, long most) {
    return switch (c.operation()) {
      case "Empty" -> Map.of();
      case "Size" -> c.map(0).values().stream().mapToLong(Long.class::cast).sum();
      case "In" -> c.map(0).containsKey(c.any(1));
      case "Count" -> Values.count(c.map(0), c.any(1));
      case "Insert" ->
          Values.with(c.map(0), c.any(1), Math.min(most, Values.count(c.map(0), c.any(1)) + 1), 0L);
      case "Update" -> Values.with(c.map(0), c.any(1), Math.max(0, c.number(2)), 0L);
      case "Union" -> combine(c, (a, b) -> Math.min(most, a + b));
      case "Intersection" -> combine(c, Math::min);
      case "Difference" -> combine(c, (a, b) -> a - b);
      case "Subset" -> combine(c, (a, b) -> a - b).isEmpty();
      case "Disjoint" -> Collections.disjoint(c.map(0).keySet(), c.map(1).keySet());
      case "OfSet" -> c.any(0);
      case "OfSeq" -> Values.multisetOf(c.list(0));
      default -> throw c.meaningless();
    };
  }

  private static Map<?, ?> combine(Call c, LongBinaryOperator counts) {
    Map<?, ?> bag = Map.of();
    for (Object element : merged(c).keySet()) {
      bag =
          Values.with(
              bag,
              element,
              Math.max(
                  0,
                  counts.applyAsLong(
                      Values.count(c.map(0), element), Values.count(c.map(1), element))),
              0L);
    }
    return bag;
  }

  static Object ofMap(Call c) {
    return switch (c.operation()) {
      case "Empty" -> Map.of();
      case "Keys" -> Values.setOf(c.map(0).keySet());
      case "Values" -> Values.setOf(c.map(0).values());
      case "Items" -> items(c);
      case "At" -> Values.at(c.map(0), c.any(1), c.arbitrary());
      case "Update" -> Values.with(c.map(0), c.any(1), c.any(2), null);
      case "Merge" -> merged(c);
      case "Remove" -> {
        Map<?, ?> rest = new LinkedHashMap<>(c.map(0));
        rest.keySet().removeIf(c.map(1)::containsKey);
        yield rest;
      }
      default -> throw c.meaningless();
    };
  }

  private static Map<Object, Object> merged(Call c) {
    Map<Object, Object> both = new LinkedHashMap<>(c.map(0));
    both.putAll(c.map(1));
    return both;
  }

  private static Object items(Call c) {
    Sort pair =
        c.universe().named("In#" + Types.key(c.function().result())).get(0).parameters().get(1);
    return Values.setOf(
        c.map(0).entrySet().stream()
            .map(
                entry ->
                    new Values.Data(
                        c.universe().constructors(pair).get(0),
                        List.of(entry.getKey(), entry.getValue())))
            .toList());
  }
}
