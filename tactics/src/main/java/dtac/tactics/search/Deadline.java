package dtac.tactics.search;

import java.time.Duration;

/** The time at which a search must stop. An interrupt brings it forward. */
record Deadline(long nanos) {
  /** How long a proof that was found in time may still be shortened. */
  private static final Duration GRACE = Duration.ofSeconds(3);

  Deadline withGrace() {
    return new Deadline(nanos + GRACE.toNanos());
  }

  static Deadline after(Duration budget) {
    return new Deadline(System.nanoTime() + budget.toNanos());
  }

  boolean isPast() {
    return System.nanoTime() - nanos > 0 || Thread.currentThread().isInterrupted();
  }

  /** An equal share of what is left, for the first of some tasks, but no less than half. */
  Deadline share(int tasks) {
    return new Deadline(System.nanoTime() + (nanos - System.nanoTime()) / Math.min(2, tasks));
  }
}
