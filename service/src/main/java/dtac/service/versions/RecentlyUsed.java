package dtac.service.versions;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Maps that forget their least recently used entry when they are full. */
final class RecentlyUsed {
  private RecentlyUsed() {}

  /** Thread-safe. */
  static <K, V> Map<K, V> map(int size) {
    return Collections.synchronizedMap(
        new LinkedHashMap<>(size, 0.75f, true) {
          private static final long serialVersionUID = 1L;

          @Override
          protected boolean removeEldestEntry(Map.Entry<K, V> eldest) {
            return size() > size;
          }
        });
  }
}
