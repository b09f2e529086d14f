package dtac.mapping.runtime;

import java.lang.ref.SoftReference;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keys of the latest conditions that were proved whole. Versions of one program, such as many
 * attempts at one exercise, share most of theirs. Thread-safe.
 */
public final class ProvedConditions {
  private static final int MOST = 512;

  /** Null unless they are wanted. Soft, as the programs need the heap more. */
  private @Nullable SoftReference<Set<Record>> kept;

  ProvedConditions() {}

  synchronized void keep(boolean wanted) {
    kept = wanted ? new SoftReference<>(new LinkedHashSet<>()) : null;
  }

  public synchronized boolean contains(Record key) {
    Set<Record> proved = kept == null ? null : kept.get();
    return proved != null && proved.contains(key);
  }

  public synchronized void add(Record key) {
    if (kept == null) {
      return;
    }
    Set<Record> proved = kept.get();
    if (proved == null) {
      keep(true);
    } else if (proved.add(key) && proved.size() > MOST) {
      proved.remove(proved.iterator().next());
    }
  }
}
