package dtac.eval.text;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.types.TypeModel;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Writes inputs as names with Dafny text. An object is named by the shortest path to it, and its
 * fields follow under that name.
 */
public final class InputWriter {
  private record Entry(String name, Value value, Type type) {}

  private final TypeModel types;
  private final ValueWriter values;
  private final Map<ObjectValue, String> names = new HashMap<>();
  private final List<Entry> entries = new ArrayList<>();
  private final Set<String> taken = new HashSet<>();
  private final int time;
  private int opened;

  /** Objects are written as they were at a time. */
  public InputWriter(TypeModel types, int time) {
    this.types = types;
    this.time = time;
    this.values = new ValueWriter(types, this::nameOf);
  }

  public void add(Inputs inputs) {
    if (types.program.declaration(inputs.member()) instanceof Member member) {
      if (inputs.self() != null) {
        add("this", inputs.self(), requireNonNull(member.receiverType()));
      }
      for (int i = 0; i < inputs.arguments().size(); i++) {
        Variable parameter = ((Member.Callable) member).parameters().get(i).variable();
        add(parameter.name(), inputs.arguments().get(i), parameter.type());
      }
    }
  }

  public void add(String name, Value value, Type type) {
    entries.add(new Entry(name, value, type));
    taken.add(name);
    if (value instanceof ObjectValue object) {
      names.putIfAbsent(object, name);
    }
  }

  /** The name that the text gives an object; null if it has none. */
  public @Nullable String knownName(ObjectValue object) {
    return names.get(object);
  }

  /** An object that no path leads to gets a name of its own. */
  private String nameOf(ObjectValue object) {
    if (!names.containsKey(object)) {
      add(
          IntStream.iterate(1, n -> n + 1)
              .mapToObj(n -> "o" + n)
              .filter(name -> !taken.contains(name))
              .findFirst()
              .orElseThrow(),
          object,
          object.layout().type());
      openAll();
    }
    return requireNonNull(names.get(object));
  }

  private void openAll() {
    while (opened < entries.size()) {
      Entry entry = entries.get(opened++);
      if (entry.value instanceof ObjectValue object
          && !object.isArray()
          && entry.name.equals(names.get(object))) {
        for (int cell = 0; cell < object.cellCount(); cell++) {
          Value value = object.at(cell, time);
          if (value != null) {
            add(
                entry.name + "." + object.layout().fields().get(cell).id().name(),
                value,
                object.layout().typeOf(cell));
          }
        }
      }
    }
  }

  public Map<String, String> text() {
    openAll();
    Map<String, String> text = new LinkedHashMap<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      text.put(
          entry.name,
          entry.value instanceof ObjectValue object && entry.name.equals(names.get(object))
              ? definition(object, time, values)
              : values.write(entry.value, entry.type));
    }
    return Collections.unmodifiableMap(text);
  }

  /**
   * The elements of an array, or else the class of an object. An element that was never looked at
   * is {@code *}.
   */
  public static String definition(ObjectValue object, int time, ValueWriter values) {
    return object.isArray()
        ? rows(object, 0, 0, time, values)
        : "new " + requireNonNull(object.layout().type().declaration()).name();
  }

  private static String rows(
      ObjectValue array, int dimension, int start, int time, ValueWriter values) {
    int[] lengths = array.lengths();
    if (dimension == lengths.length) {
      Value element = array.at(start, time);
      return element == null ? "*" : values.write(element, array.layout().typeOf(start));
    }
    // A display without rows does not tell how long they would be.
    if (dimension == 0 && lengths.length > 1 && array.cellCount() == 0) {
      return "new _" + Arrays.toString(lengths);
    }
    return IntStream.range(0, lengths[dimension])
        .mapToObj(i -> rows(array, dimension + 1, start * lengths[dimension] + i, time, values))
        .collect(Collectors.joining(", ", "[", "]"));
  }
}
