package dtac.service.cache;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Thrown where a short cut might give another answer than a full run. */
final class Doubt extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Doubt() {}

  static void unless(boolean sure) {
    if (!sure) {
      throw new Doubt();
    }
  }

  static <T> T unlessKnown(@Nullable T value) {
    if (value == null) {
      throw new Doubt();
    }
    return value;
  }

  /** The result of a short cut, or null if it is in doubt. */
  static <T> @Nullable T attempt(Supplier<T> shortCut) {
    try {
      return shortCut.get();
    } catch (Doubt doubt) {

      return null;
    }
  }
}
