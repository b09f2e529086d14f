package dtac.tactics.infer;

import java.time.Duration;
import java.util.function.BooleanSupplier;

/** When a search must stop: at a time, or as soon as it is cancelled or interrupted. */
public record Deadline(long nanos, BooleanSupplier cancelled) {
  /** How long a proof that was found in time may still be shortened. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  /** The limits on single calls are meant for a search of this length. */
  private static final long USUAL_MILLIS = 15_000;

  private static final long MOST_STRETCH = 10;

  public static Deadline after(Duration budget, BooleanSupplier cancelled) {
    return new Deadline(System.nanoTime() + budget.toNanos(), cancelled);
  }

  public Deadline withGrace() {
    return new Deadline(nanos + GRACE.toNanos(), cancelled);
  }

  public boolean isPast() {
    return System.nanoTime() - nanos > 0
        || cancelled.getAsBoolean()
        || Thread.currentThread().isInterrupted();
  }

  /** The time of the first of some tasks: half of what is left, or all of it for the last. */
  public Deadline share(int tasks) {
    return new Deadline(
        System.nanoTime() + (nanos - System.nanoTime()) / Math.min(2, tasks), cancelled);
  }

  /**
   * The time for one call of the solver: so much, or more in a long search, but no more than is
   * left and at least 1.
   */
  public long millis(long usual) {
    long left = millisLeft();
    return Math.max(
        1,
        Math.min(
            left,
            Math.max(
                usual,
                Math.min(usual * MOST_STRETCH, (long) (usual * ((double) left / USUAL_MILLIS))))));
  }

  public long millisLeft() {
    return isPast() ? 0 : Duration.ofNanos(nanos - System.nanoTime()).toMillis();
  }

  /**
   * For shortening a proof that has just been found: some of the time that is left, or a little
   * more than that.
   */
  public Deadline forShortening() {
    return after(Duration.ofMillis(Math.max(GRACE.toMillis(), millisLeft() / 3)), cancelled);
  }

  public Deadline earlier(Duration by) {
    return new Deadline(nanos - by.toNanos(), cancelled);
  }
}
