package dtac.mapping;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One version's share of some work, which is done when it is first needed. It starts from that of
 * the nearest earlier version that has done its own.
 */
final class Lineage<T> {
  private volatile @Nullable T value;
  private volatile @Nullable Lineage<T> earlier;

  Lineage(@Nullable Lineage<T> earlier) {
    this.earlier = earlier;
  }

  T get(Function<@Nullable T, T> work) {
    T known = value;
    return known != null ? known : workOut(work);
  }

  /** That of this version or of the nearest earlier one that has one. */
  @Nullable T nearest() {
    T found = null;
    for (Lineage<T> version = this; version != null && found == null; ) {
      // In this order, since a version lets go of its past once it has its value.
      Lineage<T> past = version.earlier;
      found = version.value;
      version = past;
    }
    return found;
  }

  private synchronized T workOut(Function<@Nullable T, T> work) {
    T own = value;
    if (own == null) {
      own = work.apply(nearest());
      value = own;
      earlier = null;
    }
    return own;
  }
}
