package dtac.smt;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Makes solvers, and owns the threads on which they search, so that a caller can walk away from one
 * that will not stop. Thread-safe.
 */
public final class SolverPool implements AutoCloseable {
  /** Z3 recurses over formulas, and overflowing in native code kills the process. */
  private static final long STACK_BYTES = 512L << 20;

  private static final int MOST_SPARES = 3;
  private static final long PATIENCE_SECONDS = 10;

  private final ExecutorService searches = Executors.newCachedThreadPool(SolverPool::newThread);
  private final BlockingQueue<Z3Solver> spares = new ArrayBlockingQueue<>(MOST_SPARES);

  /** Frees solvers and makes spares; null until those are wanted. */
  private volatile @Nullable ExecutorService background;

  private @Nullable Thread atExit;

  /** A Z3 that shares no term and no lemma with any other. */
  public Solver open(SolverSettings settings) {
    NativeLibrary.load();
    Z3Solver spare = settings.equals(SolverSettings.STANDARD) ? spares.poll() : null;
    return spare == null ? new Z3Solver(settings, this) : spare;
  }

  /** Starts loading Z3 in the background. A failure will show again where it matters. */
  public void preload() {
    Future<?> unused = searches.submit(() -> open(SolverSettings.STANDARD).close());
  }

  /**
   * From now on, makes solvers ahead of their use. Making and freeing one costs more than a small
   * query, and between two edits a core is idle. A spare is unused, so no answer depends on it.
   */
  public synchronized void keepSpares() {
    if (background == null && !searches.isShutdown()) {
      background =
          new ThreadPoolExecutor(
              1,
              1,
              0,
              TimeUnit.SECONDS,
              new ArrayBlockingQueue<>(MOST_SPARES),
              SolverPool::newThread);
      // The process must not end while Z3 works in the background.
      atExit = new Thread(this::finishBackground);
      try {
        Runtime.getRuntime().addShutdownHook(atExit);
      } catch (IllegalStateException alreadyEnding) {
        finishBackground();
      }
    }
  }

  Future<Answer> search(Callable<Answer> search) {
    try {
      return searches.submit(search);
    } catch (RejectedExecutionException closed) {
      throw new CancellationException("the solvers have been closed");
    }
  }

  /** Frees a used solver, and makes a spare in its place. */
  void release(Z3Solver used) {
    ExecutorService helper = background;
    if (helper == null) {
      used.free();
      return;
    }
    try {
      helper.execute(() -> replace(used, helper));
    } catch (RejectedExecutionException busyOrEnding) {
      used.free();
    }
  }

  private void replace(Z3Solver used, ExecutorService helper) {
    try {
      if (spares.remainingCapacity() > 0 && !helper.isShutdown()) {
        spares.add(new Z3Solver(SolverSettings.STANDARD, this));
      }
    } catch (RuntimeException ignored) {
      // It will show again when a solver is needed.
    } finally {
      used.free();
    }
  }

  private void finishBackground() {
    ExecutorService helper = background;
    if (helper != null) {
      helper.shutdown();
      try {
        helper.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Frees the spares, and lets the threads end. A solver that is still open can only be closed. */
  @Override
  public synchronized void close() {
    searches.shutdown();
    finishBackground();
    for (Z3Solver spare = spares.poll(); spare != null; spare = spares.poll()) {
      spare.free();
    }
    try {
      if (atExit != null) {
        Runtime.getRuntime().removeShutdownHook(atExit);
      }
    } catch (IllegalStateException ignored) {
      // The process is ending.
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "z3", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
