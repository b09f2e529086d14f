package dtac.smt;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;

/** The threads on which Z3 searches, so that a caller can walk away from one that will not stop. */
final class SolverThreads {
  /** Z3 recurses over formulas, and overflowing in native code kills the process. */
  private static final long STACK_BYTES = 512L << 20;

  private static final ExecutorService POOL =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(null, work, "z3", STACK_BYTES);
            thread.setDaemon(true);
            return thread;
          });

  /** Set for good by a search that is left behind, or that fills the memory which all share. */
  static volatile boolean strained;

  static final AtomicLong SHORTAGES = new AtomicLong();

  private SolverThreads() {}

  /** Runs work whose failure will show again where it matters. */
  static void start(Runnable work) {
    Future<?> unused = POOL.submit(work);
  }

  static ExecutorService pool() {
    return POOL;
  }
}
