package dtac.eval.value;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A finite map, with its keys in order. */
public final class MapValue implements Value {
  public static final MapValue EMPTY = new MapValue(new Value[0], new Value[0]);
  final Value[] keys;
  final Value[] values;
  private final int parts;

  private MapValue(Value[] keys, Value[] values) {
    this.keys = keys;
    this.values = values;
    this.parts = Value.partsOf(keys) + Value.partsOf(values);
  }

  /** Of equal keys the last counts. */
  public static MapValue of(List<? extends Value> keys, List<? extends Value> values) {
    SortedMap<Value, Value> entries = new TreeMap<>(ValueOrder::compare);
    for (int i = 0; i < keys.size(); i++) {
      entries.put(keys.get(i), values.get(i));
    }
    return of(entries);
  }

  private static MapValue of(SortedMap<Value, Value> entries) {
    return new MapValue(
        entries.keySet().toArray(new Value[0]), entries.values().toArray(new Value[0]));
  }

  private SortedMap<Value, Value> entries() {
    SortedMap<Value, Value> entries = new TreeMap<>(ValueOrder::compare);
    for (int i = 0; i < keys.length; i++) {
      entries.put(keys[i], values[i]);
    }
    return entries;
  }

  public List<Value> keys() {
    return Collections.unmodifiableList(Arrays.asList(keys));
  }

  /** In the order of their keys. */
  public List<Value> values() {
    return Collections.unmodifiableList(Arrays.asList(values));
  }

  public int size() {
    return keys.length;
  }

  @Override
  public int parts() {
    return parts;
  }

  public @Nullable Value find(Value key) {
    int at = ValueOrder.search(keys, key);
    return at < 0 ? null : values[at];
  }

  public MapValue with(Value key, Value value) {
    return merge(new MapValue(new Value[] {key}, new Value[] {value}));
  }

  public MapValue merge(MapValue later) {
    SortedMap<Value, Value> entries = entries();
    entries.putAll(later.entries());
    return of(entries);
  }

  public MapValue without(Predicate<Value> isRemoved) {
    SortedMap<Value, Value> entries = entries();
    entries.keySet().removeIf(isRemoved);
    return of(entries);
  }
}
