package dtac.front.version;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out once, when some thread first asks. A failure is not kept. */
public final class Memo<T> implements Supplier<T> {
  private @Nullable Supplier<T> recipe;
  private volatile @Nullable T value;

  public Memo(Supplier<T> recipe) {
    this.recipe = recipe;
  }

  @Override
  public T get() {
    T known = value;
    return known != null ? known : workOut();
  }

  private synchronized T workOut() {
    T known = value;
    if (known == null) {
      known = Objects.requireNonNull(recipe).get();
      value = known;
      recipe = null;
    }
    return known;
  }
}
