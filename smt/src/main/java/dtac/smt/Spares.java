package dtac.smt;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Solvers that are made ahead of their use. Making and freeing one costs more than a small query,
 * and between two edits a core is idle. A spare has never been used, so no answer depends on it.
 */
final class Spares {
  private static final int MOST = 3;

  private static final BlockingQueue<Z3Solver> READY = new ArrayBlockingQueue<>(MOST);

  /**
   * Held while Z3 works in the background, so that the process does not end in the middle of it.
   */
  private static final ReentrantLock WORKING = new ReentrantLock();

  private static volatile boolean wanted;

  private Spares() {}

  static synchronized void keep() {
    if (!wanted) {
      wanted = true;
      Runtime.getRuntime().addShutdownHook(new Thread(WORKING::lock));
    }
  }

  static Z3Solver take(Settings settings) {
    Z3Solver spare = wanted && settings.equals(Settings.STANDARD) ? READY.poll() : null;
    return spare == null ? new Z3Solver(settings) : spare;
  }

  /** Frees a used solver, and makes a spare in its place. */
  static void replace(Runnable free) {
    if (!wanted || WORKING.getQueueLength() >= MOST) {
      free.run();
      return;
    }
    SolverThreads.start(
        () -> {
          WORKING.lock();
          try {
            if (READY.remainingCapacity() > 0) {
              READY.add(new Z3Solver(Settings.STANDARD));
            }
            free.run();
          } finally {
            WORKING.unlock();
          }
        });
  }
}
