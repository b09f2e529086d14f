package dtac.front.version;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A map whose copies share their entries with it. Only its maker changes it, and only before it is
 * copied or shared; after that, any thread may read it.
 */
public final class Table<K, V> {
  private final Map<K, V> base;

  /** How it differs from a base that others share; null if the base is its own. */
  private final @Nullable Map<K, Optional<V>> changes;

  public Table() {
    this(new HashMap<>(), null);
  }

  private Table(Map<K, V> base, @Nullable Map<K, Optional<V>> changes) {
    this.base = base;
    this.changes = changes;
  }

  /** A table with the same entries, for the caller to change. */
  public Table<K, V> copy() {
    Map<K, Optional<V>> own = changes == null ? Map.of() : changes;
    if (!base.isEmpty() && own.size() <= 64 + 2 * Math.sqrt(base.size())) {
      return new Table<>(base, new HashMap<>(own));
    }
    Table<K, V> merged = new Table<>();
    forEach(merged::put);
    return merged;
  }

  public @Nullable V get(K key) {
    Optional<V> changed = changes == null ? null : changes.get(key);
    return changed == null ? base.get(key) : changed.orElse(null);
  }

  public V getOrDefault(K key, V otherwise) {
    V value = get(key);
    return value == null ? otherwise : value;
  }

  public boolean containsKey(K key) {
    return get(key) != null;
  }

  /** Null removes the entry. */
  public void put(K key, @Nullable V value) {
    if (changes == null) {
      base.compute(key, (same, old) -> value);
    } else if (value == null && !base.containsKey(key)) {
      changes.remove(key);
    } else {
      changes.put(key, Optional.ofNullable(value));
    }
  }

  /** In no particular order. */
  public void forEach(BiConsumer<K, V> action) {
    Map<K, Optional<V>> own = changes == null ? Map.of() : changes;
    base.forEach(
        (key, value) -> {
          if (!own.containsKey(key)) {
            action.accept(key, value);
          }
        });
    own.forEach((key, value) -> value.ifPresent(present -> action.accept(key, present)));
  }

  public Set<K> keys() {
    Set<K> keys = new HashSet<>();
    forEach((key, value) -> keys.add(key));
    return keys;
  }

  /** The keys for which another table does not have the very same value. Quick for a near copy. */
  @SuppressWarnings("ReferenceEquality") // Versions share the values that they have not changed.
  public Set<K> changedSince(Table<K, V> other) {
    Set<K> keys = new HashSet<>();
    for (Table<K, V> table : List.of(this, other)) {
      if (base != other.base) {
        keys.addAll(table.base.keySet());
      }
      if (table.changes != null) {
        keys.addAll(table.changes.keySet());
      }
    }
    keys.removeIf(key -> get(key) == other.get(key));
    return keys;
  }
}
