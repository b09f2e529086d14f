package dtac.mapping.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Threads with stacks large enough for deep trees and for the solver. A task must not wait for
 * another.
 */
public final class Workers {
  /** The stack size for threads that walk trees or call the prover. */
  public static final long STACK_BYTES = 256L << 20;

  private final int cores;
  private final ExecutorService pool;

  public Workers(int cores) {
    this.cores = cores;
    pool = Executors.newFixedThreadPool(cores, this::newThread);
  }

  public <R> R call(Supplier<R> task) {
    return map(List.of(task), Supplier::get).get(0);
  }

  public <T> void forEach(List<T> items, Consumer<T> task) {
    map(
        items,
        item -> {
          task.accept(item);
          return item;
        });
  }

  /** The results in order. The first failure is thrown, and drops the tasks that have not begun. */
  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    List<Future<R>> futures = new ArrayList<>();
    try {
      for (T item : items) {
        futures.add(pool.submit(() -> task.apply(item)));
      }
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
    } catch (RejectedExecutionException e) {
      throw new CancellationException("the runtime has been closed");
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } finally {
      for (Future<R> future : futures) {
        future.cancel(Thread.currentThread().isInterrupted());
      }
    }
  }

  /** Interrupts the tasks that run, and cancels those that wait. */
  public void stop() {
    pool.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
  }

  /**
   * Lets the other threads of the caller's pool run a task once they have nothing else to do. It
   * may never run.
   */
  public static void offer(Runnable task) {
    if (Thread.currentThread() instanceof Worker worker) {
      try {
        for (int i = 1; i < worker.owner.cores; i++) {
          worker.owner.pool.execute(new FutureTask<>(task, true));
        }
      } catch (RejectedExecutionException ignored) {
        // The runtime is closing.
      }
    }
  }

  private static final class Worker extends Thread {
    private final Workers owner;

    Worker(Workers owner, Runnable work) {
      super(null, work, "dtac-worker", STACK_BYTES);
      this.owner = owner;
    }
  }

  private Thread newThread(Runnable work) {
    Thread thread = new Worker(this, work);
    thread.setDaemon(true);
    return thread;
  }
}
