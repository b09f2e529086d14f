package dtac.mapping.prove;

import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * All solvers share one limit on memory, so a greedy search makes the others give up too. A search
 * that was left undecided during a shortage is therefore made again, alone.
 */
final class MemoryTurns {
  /** What a search gave, and whether a shortage may have decided that. */
  record Outcome<T>(T result, boolean starved) {}

  private final ReadWriteLock turns = new ReentrantReadWriteLock(true);
  private final LongSupplier shortages;

  /** The supplier counts the times that a solver has run out of memory. */
  MemoryTurns(LongSupplier shortages) {
    this.shortages = shortages;
  }

  <T> Outcome<T> run(Supplier<T> search, Predicate<T> isUndecided) {
    Outcome<T> shared = during(turns.readLock(), search, isUndecided);
    return shared.starved ? during(turns.writeLock(), search, isUndecided) : shared;
  }

  private <T> Outcome<T> during(Lock turn, Supplier<T> search, Predicate<T> isUndecided) {
    try {
      turn.lockInterruptibly();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    }
    try {
      long before = shortages.getAsLong();
      T result = search.get();
      return new Outcome<>(result, shortages.getAsLong() != before && isUndecided.test(result));
    } finally {
      turn.unlock();
    }
  }
}
