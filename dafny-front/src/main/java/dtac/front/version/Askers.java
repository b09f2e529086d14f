package dtac.front.version;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Who has asked for each key, in this version or an earlier one. An asker may be listed twice, or
 * no longer care. It is shared as a {@link Table} is.
 */
public final class Askers<K, V> {
  private record Link<V>(V asker, @Nullable Link<V> next) {}

  private final Table<K, Link<V>> lists;

  public Askers() {
    this(new Table<>());
  }

  private Askers(Table<K, Link<V>> lists) {
    this.lists = lists;
  }

  public Askers<K, V> copy() {
    return new Askers<>(lists.copy());
  }

  /** Notes the keys that an asker wants now, but for those that it is known to have wanted. */
  public void note(V asker, Collection<K> keys, Set<K> known) {
    for (K key : keys) {
      if (!known.contains(key)) {
        lists.put(key, new Link<>(asker, lists.get(key)));
      }
    }
  }

  public Set<V> of(Collection<K> keys) {
    Set<V> askers = new HashSet<>();
    for (K key : keys) {
      for (Link<V> link = lists.get(key); link != null; link = link.next) {
        askers.add(link.asker);
      }
    }
    return askers;
  }
}
