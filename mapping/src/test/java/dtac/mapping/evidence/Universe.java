package dtac.mapping.evidence;

import static java.util.Objects.requireNonNull;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dtac.front.lower.theory.Types;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermScanner;
import dtac.ivl.Unit;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Draws small values of the sorts of one unit. It learns the sorts from the unit's functions. */
final class Universe {
  private static final int OBJECTS = 4;
  final NavigableMap<String, Function> functions = new TreeMap<>();

  Universe(Unit unit) {
    TermScanner scanner =
        new TermScanner(
            term -> {
              if (term instanceof Term.Apply apply
                  && apply.operator() instanceof Function function) {
                functions.put(function.name(), function);
              }
            });
    unit.axioms().forEach(axiom -> scanner.scan(axiom.formula()));
  }

  /** Those whose names begin so, in alphabetical order. */
  List<Function> named(String prefix) {
    return List.copyOf(functions.subMap(prefix, prefix + Character.MAX_VALUE).values());
  }

  List<Function> constructors(Sort sort) {
    return named("Make#" + Types.key(sort) + "#");
  }

  /** What a partial operation gives outside its domain. */
  Object arbitrary(Sort sort) {
    return draw(sort, new Random(0), 0);
  }

  Object draw(Sort sort, Random random, int depth) {
    String name = Types.key(sort);
    if (sort instanceof Sort.Bits bits) {
      return random.nextLong(1L << bits.width());
    }
    return switch (before('<', name)) {
      case "BOOL" -> random.nextBoolean();
      case "INT" -> random.nextLong(-1, 5);
      case "Char" -> pick(List.of(0L, 97L, 0xD7FFL, 0xE000L, 0x10FFFFL), random);
      case "Ordinal" -> new Values.Ordinal(random.nextInt(3), random.nextInt(3));
      case "Ref" -> new Values.Ref(random.nextInt(OBJECTS));
      case "Type" -> pick(named("Type#"), random).name().substring("Type#".length());
      case "SEQ" -> several(operation("At#" + name).result(), random, depth);
      case "SET", "ISET" ->
          Values.setOf(several(operation("In#" + name).parameters().get(1), random, depth));
      case "MULTISET" ->
          Values.multisetOf(several(operation("Count#" + name).parameters().get(1), random, depth));
      case "MAP", "IMAP" -> map(operation("At#" + name), random, depth);
      case "Field" -> field(random);
      case "Box" -> box(random.nextBoolean() ? Sort.Basic.INT : Types.REFERENCE, random);
      case "Fields" -> fields(random);
      case "Heap" -> heap(random);
      case "GENERAL1" ->
          new Values.Closure(
              random.nextInt(3),
              random.nextBoolean(),
              random.nextBoolean() ? Set.of() : Set.of(new Values.Ref(random.nextInt(1, OBJECTS))));
      default ->
          before('<', name).contains("@")
              ? "value " + random.nextInt(3)
              : data(sort, random, depth);
    };
  }

  private Function operation(String name) {
    return requireNonNull(functions.get(name), name);
  }

  static String before(char mark, String name) {
    int at = name.indexOf(mark);
    return at < 0 ? name : name.substring(0, at);
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Object> several(Sort element, Random random, int depth) {
    return Stream.generate(() -> draw(element, random, depth - 1))
        .limit(depth <= 0 ? 0 : random.nextInt(depth + 2))
        .toList();
  }

  private Object map(Function at, Random random, int depth) {
    Map<Object, Object> map = new LinkedHashMap<>();
    several(at.parameters().get(1), random, depth)
        .forEach(key -> map.put(key, draw(at.result(), random, depth - 1)));
    return map;
  }

  private Object data(Sort sort, Random random, int depth) {
    List<Function> constructors = constructors(sort);
    assertFalse(constructors.isEmpty(), "no values of " + sort);
    Function constructor = depth <= 0 ? constructors.get(0) : pick(constructors, random);
    return new Values.Data(
        constructor,
        constructor.parameters().stream().map(field -> draw(field, random, depth - 1)).toList());
  }

  private Values.Field field(Random random) {
    List<Function> fields = named("Field#");
    return fields.isEmpty() || random.nextBoolean()
        ? new Values.Field("", List.of(random.nextLong(3)))
        : new Values.Field(pick(fields, random).name().substring("Field#".length()), List.of());
  }

  private Values.Box box(Sort sort, Random random) {
    return new Values.Box(sort, draw(sort, random, 0));
  }

  private Map<?, ?> fields(Random random) {
    Map<?, ?> fields = Map.of();
    for (int i = random.nextInt(3); i > 0; i--) {
      Values.Field field = field(random);
      fields = Values.with(fields, field, box(field.initial().sort(), random), field.initial());
    }
    return fields;
  }

  private Values.Heap heap(Random random) {
    Map<Object, Object> objects = new LinkedHashMap<>();
    Set<Object> allocated = new LinkedHashSet<>();
    for (int address = 0; address < OBJECTS; address++) {
      objects.put(new Values.Ref(address), fields(random));
      if (random.nextBoolean()) {
        allocated.add(new Values.Ref(address));
      }
    }
    return new Values.Heap(objects, allocated);
  }
}
