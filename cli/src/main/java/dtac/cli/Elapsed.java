package dtac.cli;

/** The times that reports give. */
final class Elapsed {
  private Elapsed() {}

  /** {@code start} is a {@link System#nanoTime()}. */
  static long millisSince(long start) {
    return (System.nanoTime() - start) / 1_000_000;
  }
}
