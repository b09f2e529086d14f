package dtac.benchmarks.random;

import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;

/** The choices that make one program. {@link Random} gives the same numbers on every JDK. */
final class Chance {
  private final Random random;

  Chance(long seed) {
    // The first numbers of neighbouring seeds would be alike.
    random = new Random(new Random(seed * 0x9E3779B97F4A7C15L).nextLong());
  }

  /** Both ends are included. */
  int between(int low, int high) {
    return low + random.nextInt(high - low + 1);
  }

  boolean percent(int share) {
    return random.nextInt(100) < share;
  }

  <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Removes one of the choices, whose weights must be positive, and gives it. */
  <T> T take(List<T> choices, ToIntFunction<T> weight) {
    int total = 0;
    for (T choice : choices) {
      total += weight.applyAsInt(choice);
    }
    int left = random.nextInt(total);
    int index = -1;
    while (left >= 0) {
      left -= weight.applyAsInt(choices.get(++index));
    }
    return choices.remove(index);
  }
}
