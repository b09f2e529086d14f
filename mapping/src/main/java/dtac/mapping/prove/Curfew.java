package dtac.mapping.prove;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A clock over all the proofs of a search, which its owner moves through the search's phases. It
 * only ever turns a verdict into a time-out. Thread-safe.
 */
public final class Curfew {
  /** Never ends anything. */
  public static final Curfew NONE = new Curfew();

  /** What becomes of a procedure that times out. */
  public enum TimeOuts {
    /** It is remembered, unless the end of all the time has cut it short. */
    NOTED,
    /** One that is remembered times out again at once, for as long as its condition is the same. */
    REPEATED,
    /** It gets another try, and is forgotten if that decides it. */
    RETRIED
  }

  private record Phase(LongSupplier millisLeft, long millisEach, TimeOuts timeOuts) {}

  private final Map<Record, List<CheckResult>> stalled = new ConcurrentHashMap<>();

  /** Null while it limits nothing. */
  private volatile @Nullable Phase phase;

  /**
   * Begins a phase.
   *
   * @param millisLeft of all the time; it may drop to zero at any moment
   * @param millisEach for one procedure
   */
  public void set(LongSupplier millisLeft, long millisEach, TimeOuts timeOuts) {
    phase = new Phase(millisLeft, millisEach, timeOuts);
  }

  /** From now on it limits nothing, and remembers nothing. */
  public void lift() {
    phase = null;
    stalled.clear();
  }

  boolean isSet() {
    return phase != null;
  }

  /** For a procedure that has been going on for so long. */
  long millisLeft(long elapsed) {
    Phase now = phase;
    return now == null
        ? Long.MAX_VALUE
        : Math.min(now.millisLeft.getAsLong(), now.millisEach - elapsed);
  }

  List<CheckResult> decide(Record question, Supplier<List<CheckResult>> search) {
    Phase now = phase;
    if (now == null) {
      return search.get();
    }
    List<CheckResult> known =
        now.timeOuts == TimeOuts.RETRIED || stalled.isEmpty() ? null : stalled.get(question);
    if (known != null) {
      return known;
    }
    List<CheckResult> results = search.get();
    boolean hasTimedOut =
        results.stream().anyMatch(result -> result.verdict() == Verdict.TIMED_OUT);
    if (hasTimedOut && now.timeOuts == TimeOuts.NOTED && now.millisLeft.getAsLong() > 0) {
      stalled.put(question, results);
    } else if (!hasTimedOut && !stalled.isEmpty()) {
      stalled.remove(question);
    }
    return results;
  }
}
