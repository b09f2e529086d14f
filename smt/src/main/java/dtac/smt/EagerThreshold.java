package dtac.smt;

import static java.util.Objects.requireNonNull;

import com.microsoft.z3.Native;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * The cost up to which Z3 instantiates a quantifier at once. A solver reads it only while it is
 * built, and only from the options of the process, so one that wants another must be built alone.
 */
final class EagerThreshold {
  private static final String OPTION = "smt.qi.eager_threshold";
  private static final String STANDARD = of(SolverSettings.STANDARD);
  private static final ReadWriteLock BUILDING = new ReentrantReadWriteLock();

  private EagerThreshold() {}

  /** Builds a solver while the process has the threshold of its settings. */
  static void during(SolverSettings settings, Runnable build) {
    boolean own = !of(settings).equals(STANDARD);
    Lock lock = own ? BUILDING.writeLock() : BUILDING.readLock();
    lock.lock();
    try {
      if (own) {
        Native.globalParamSet(OPTION, of(settings));
      }
      build.run();
    } finally {
      if (own) {
        Native.globalParamSet(OPTION, STANDARD);
      }
      lock.unlock();
    }
  }

  private static String of(SolverSettings settings) {
    return requireNonNull(settings.options().get(OPTION));
  }
}
