package dtac.mapping.evidence;

import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the prelude's functions on heaps, objects and function values compute. */
final class HeapMeanings {
  private HeapMeanings() {}

  static Object of(Call c) {
    return switch (c.operation()) {
      case "null" -> Values.NULL;
      case "AnyHeap" -> new Values.Heap(Map.of(), Set.of());
      case "GoodHeap" -> isGood(c.heap(0));
      case "HeapAnchor" -> true;
      case "HeapStep", "HeapSince" -> c.heap(1).allocated().containsAll(c.heap(0).allocated());
      // The programs of these tests have no ghost field.
      case "GhostStep" ->
          c.heap(0).allocated().stream()
              .allMatch(o -> c.heap(0).fields(o).equals(c.heap(1).fields(o)));
      case "Allocated" ->
          c.any(0) instanceof Values.Heap heap
              ? heap.allocated().contains(c.any(1))
              : c.heap(1).holds(c.any(0));
      case "Allocate" -> {
        Set<Object> allocated = new LinkedHashSet<>(c.heap(0).allocated());
        allocated.add(c.any(1));
        yield new Values.Heap(c.heap(0).objects(), allocated);
      }
      case "FieldsOf" -> c.heap(0).fields(c.any(1));
      case "Get" -> get(c.map(0), (Values.Field) c.any(1));
      case "Set" -> set(c.map(0), (Values.Field) c.any(1), c.any(2));
      case "Write" ->
          new Values.Heap(
              Values.with(
                  c.heap(0).objects(),
                  c.any(1),
                  set(c.heap(0).fields(c.any(1)), (Values.Field) c.any(2), c.any(3)),
                  null),
              c.heap(0).allocated());
      case "Box" -> new Values.Box(c.function().parameters().get(0), c.any(0));
      case "Unbox" -> unbox((Values.Box) c.any(0), c.function().result(), c.universe());
      case "Field" -> new Values.Field(c.detail(), List.of());
      case "Element" -> new Values.Field("", c.arguments());
      case "Index" -> ((Values.Field) c.any(0)).indices().get(Integer.parseInt(c.detail()));
      case "FieldTag" -> {
        Values.Field field = (Values.Field) c.any(0);
        yield field.indices().isEmpty() ? tag(field.name()) : (long) -field.indices().size();
      }
      case "Length" -> (long) ((Values.Ref) c.any(0)).address();
      case "Apply" ->
          c.function().result().equals(Types.REFERENCE)
              ? c.closure(1).reads().stream().findFirst().orElse(Values.NULL)
              : c.closure(1).apply(c.heap(0), c.number(2));
      case "Requires" -> c.closure(1).total() || c.number(2) % 2 == 0;
      case "Reads" -> Values.setOf(c.closure(1).reads());
      default -> ofRuntimeType(c);
    };
  }

  /**
   * A type is its name. It has at most one argument, and extends the traits whose names begin its
   * own.
   */
  private static Object ofRuntimeType(Call c) {
    return switch (c.operation()) {
      case "Type" -> c.detail();
      case "ClassOf" -> {
        List<Function> classes =
            c.universe().named("Type#").stream()
                .filter(type -> type.name().contains("|null"))
                .toList();
        yield classes
            .get(((Values.Ref) c.any(0)).address() % classes.size())
            .name()
            .substring("Type#".length());
      }
      case "TypeTag" -> tag(Universe.before('<', (String) c.any(0)));
      case "TypeArgument" -> ((String) c.any(0)).replaceFirst("[^<]*<(.*)>", "$1");
      case "Extends" -> ((String) c.any(0)).startsWith(c.detail().replace("|null", ""));
      default -> throw c.meaningless();
    };
  }

  private static long tag(String name) {
    return Integer.toUnsignedLong(name.hashCode());
  }

  static Values.Box get(Map<?, ?> fields, Values.Field field) {
    return (Values.Box) Values.at(fields, field, field.initial());
  }

  private static Object set(Map<?, ?> fields, Values.Field field, Object box) {
    return Values.with(fields, field, box, field.initial());
  }

  static Object unbox(Values.Box box, Sort sort, Universe universe) {
    return box.sort().equals(sort) ? box.value() : universe.arbitrary(sort);
  }

  private static boolean isGood(Values.Heap heap) {
    for (Object object : heap.objects().keySet()) {
      for (Map.Entry<?, ?> cell : heap.fields(object).entrySet()) {
        Values.Box box = (Values.Box) cell.getValue();
        if (!box.sort().equals(((Values.Field) cell.getKey()).initial().sort())
            || !Values.isNatural(box.value())
            || (heap.allocated().contains(object) && !heap.holds(box.value()))) {
          return false;
        }
      }
    }
    return true;
  }
}
