package dtac.cli.print;

/** The times that reports give. */
public final class Elapsed {
  private Elapsed() {}

  /** {@code start} is a {@link System#nanoTime()}. */
  public static long millisSince(long start) {
    return (System.nanoTime() - start) / 1_000_000;
  }
}
