package dtac.mapping;

import dtac.mapping.prove.Prover;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Threads with stacks large enough for deep trees and for the solver. All workspaces that ask for
 * the same number of cores share them. A task must not wait for another.
 */
final class Workers {
  private static final Map<Integer, Workers> BY_CORES = new ConcurrentHashMap<>();

  private final ExecutorService pool;

  private Workers(int cores) {
    pool = Executors.newFixedThreadPool(cores, Workers::newThread);
  }

  static Workers of(int cores) {
    return BY_CORES.computeIfAbsent(cores, Workers::new);
  }

  <R> R call(Supplier<R> task) {
    return map(List.of(task), Supplier::get).get(0);
  }

  <T> void forEach(List<T> items, Consumer<T> task) {
    map(
        items,
        item -> {
          task.accept(item);
          return item;
        });
  }

  /** The results in order. The first failure is thrown, and drops the tasks that have not begun. */
  <T, R> List<R> map(List<T> items, Function<T, R> task) {
    List<Future<R>> futures = new ArrayList<>();
    for (T item : items) {
      futures.add(pool.submit(() -> task.apply(item)));
    }
    try {
      List<R> results = new ArrayList<>();
      for (Future<R> future : futures) {
        results.add(future.get());
      }
      return results;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted");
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

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "dtac-worker", Prover.STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
