package dtac.mapping.prove;

import static java.util.Objects.requireNonNull;

import dtac.mapping.runtime.Workers;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Lets idle cores work out the later ones of some answers that one thread will need in order. That
 * thread goes on as if it were alone, so no verdict depends on the cores.
 */
final class Lookahead<R> implements AutoCloseable {
  private final int count;
  private final IntFunction<@Nullable R> work;
  private final Map<Integer, Optional<R>> done = new HashMap<>();
  private final Set<Thread> helpers = new HashSet<>();

  /** The first that no thread has taken. */
  private int next;

  /** The work may run on any thread, and gives null for an answer that is not to be used. */
  Lookahead(int count, IntFunction<@Nullable R> work) {
    this.count = count;
    this.work = work;
  }

  /** Null if the caller must work it out itself. The indices must rise. */
  @Nullable R take(int index) {
    if (claim(index)) {
      if (index == 0 && count > 1) {
        Workers.offer(this::help);
      }
      return null;
    }
    while (!isDone(index) && workOnNext()) {
      // Waiting would leave this core idle.
    }
    return await(index);
  }

  private synchronized boolean claim(int index) {
    boolean isFree = next <= index;
    next = Math.max(next, index + 1);
    return isFree;
  }

  private synchronized boolean isDone(int index) {
    return done.containsKey(index);
  }

  private synchronized @Nullable R await(int index) {
    try {
      while (!done.containsKey(index)) {
        wait();
      }
      return requireNonNull(done.get(index)).orElse(null);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return null;
    }
  }

  private void help() {
    synchronized (this) {
      helpers.add(Thread.currentThread());
    }
    try {
      while (workOnNext()) {
        // Until none is left.
      }
    } finally {
      synchronized (this) {
        helpers.remove(Thread.currentThread());
        notifyAll();
      }
    }
  }

  private boolean workOnNext() {
    int index;
    synchronized (this) {
      if (next >= count || Thread.currentThread().isInterrupted()) {
        return false;
      }
      index = next++;
    }
    R answer = null;
    try {
      answer = work.apply(index);
    } catch (RuntimeException ignored) {
      // It will show again when the caller does the work itself.
    } finally {
      synchronized (this) {
        done.put(index, Optional.ofNullable(answer));
        notifyAll();
      }
    }
    return true;
  }

  /** Stops the helpers and waits for them, as the process must not end while Z3 works. */
  @Override
  public synchronized void close() {
    next = count;
    helpers.forEach(Thread::interrupt);
    boolean interrupted = false;
    while (!helpers.isEmpty()) {
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
