package dtac.eval.state;

import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Id;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/** What all calls of one run share. */
public final class RunState {
  /**
   * The share of a run's steps that one check may take, so that a costly one does not end the run.
   */
  private static final int CHECK_SHARE = 4;

  private static final int RECOVERY = 40;
  private static final int DEEPEST = 500;
  public final Heap heap;
  public final Chooser chooser;
  public final Watcher watcher;

  /** The values of recursive functions that read nothing, by their operands. */
  public final Map<Id, SortedMap<Value, Value>> known = new HashMap<>();

  private long limit;
  private long left;
  private long floor;
  private int deepest = DEEPEST;
  private @Nullable String firstUndecided;

  /**
   * A step is a call, a round of a loop, an instance of a quantifier, or a few words of new memory.
   */
  public RunState(Heap heap, Chooser chooser, Watcher watcher, long steps) {
    this.heap = heap;
    this.chooser = chooser;
    this.watcher = watcher;
    this.limit = steps;
    this.left = steps;
  }

  /** Goes on under new limits, on the steps and on how deep calls nest. What is known is kept. */
  public void renew(long steps, int depth) {
    limit = steps;
    left = steps;
    floor = 0;
    deepest = depth;
  }

  int deepest() {
    return deepest;
  }

  public void spend(long steps) {
    left -= steps;
    if (left < floor) {
      runOut();
    }
  }

  private void runOut() {
    if (left < 0) {
      throw Abandoned.unknown("the limit on steps");
    }
    throw new Undecided("the limit on the steps of one check");
  }

  /** Pays for making or going through a value, and gives it back. */
  public <T extends Value> T paidFor(T value) {
    spend(value.parts() >> 2);
    return value;
  }

  public long spent() {
    return limit - Math.max(0, left);
  }

  /** Limits what follows, until the result is given to {@link #endCheck}. */
  public long beginCheck() {
    long outer = floor;
    floor = Math.max(floor, left - limit / CHECK_SHARE);
    return outer;
  }

  public void endCheck(long outer) {
    floor = outer;
  }

  /** Pays for having caught an exception, which takes as long as many steps. */
  public void recovered() {
    left -= RECOVERY;
  }

  /** Notes that a check has neither passed nor failed. */
  public void skipped(Undecided check) {
    recovered();
    if (firstUndecided == null) {
      firstUndecided = check.reason();
    }
  }

  /** Why the first such check was undecided; null if there was none. */
  public @Nullable String firstUndecided() {
    return firstUndecided;
  }

  /** What a cell held at a time. */
  public Value read(ObjectValue object, int cell, int time, Span place) {
    Value value = object.at(cell, time);
    if (value == null) {
      value =
          object.born() == 0
              ? chooser.input(object, cell)
              : chooser.any(object.layout().typeOf(cell), place);
      object.define(cell, time, value);
    }
    if (value instanceof UnknownValue unknown) {
      throw new Undecided(unknown.reason());
    }
    return value;
  }
}
