package dtac.mapping.prove;

import dtac.vcgen.VerificationCondition;
import java.lang.ref.SoftReference;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The latest conditions that this process has proved whole. Versions of one program, such as many
 * attempts at one exercise, share most of theirs.
 */
final class ProvedConditions {
  private static final int MOST = 512;

  /** With other settings the search might give up, and no verdict may depend on the order. */
  record Key(VerificationCondition condition, boolean linear, ProverOptions options) {}

  /** Null unless they are wanted. Soft, as the programs need the heap more. */
  private static @Nullable SoftReference<Set<Key>> kept;

  private ProvedConditions() {}

  static synchronized void keep(boolean wanted) {
    kept = wanted ? new SoftReference<>(new LinkedHashSet<>()) : null;
  }

  static synchronized boolean contains(Key key) {
    Set<Key> proved = kept == null ? null : kept.get();
    return proved != null && proved.contains(key);
  }

  static synchronized void add(Key key) {
    if (kept == null) {
      return;
    }
    Set<Key> proved = kept.get();
    if (proved == null) {
      keep(true);
    } else if (proved.add(key) && proved.size() > MOST) {
      proved.remove(proved.iterator().next());
    }
  }
}
