package dtac.eval.value;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An object or an array, with all that each of its cells has held. A cell is empty until it is
 * first read or written, so that what a run never looks at need not be chosen.
 */
public final class ObjectValue implements Value {
  /** What a cell held before the write at some time. */
  private static final class Past {
    final int until;
    final @Nullable Past earlier;
    @Nullable Value value;

    Past(int until, @Nullable Value value, @Nullable Past earlier) {
      this.until = until;
      this.value = value;
      this.earlier = earlier;
    }
  }

  private final int number;
  private final ObjectLayout layout;
  private final int[] lengths;
  private final @Nullable Value[] cells;
  private @Nullable Past @Nullable [] pasts;
  private int born;

  /** The number orders it among the objects of its heap. Only an array has lengths. */
  public ObjectValue(int number, ObjectLayout layout, int[] lengths, int born) {
    this.number = number;
    this.layout = layout;
    this.lengths = lengths;
    this.born = born;
    this.cells =
        new Value
            [lengths.length == 0
                ? layout.fields().size()
                : Arrays.stream(lengths).reduce(1, Math::multiplyExact)];
  }

  public int number() {
    return number;
  }

  public ObjectLayout layout() {
    return layout;
  }

  public boolean isArray() {
    return lengths.length > 0;
  }

  public int[] lengths() {
    return lengths.clone();
  }

  public int length(int dimension) {
    return lengths[dimension];
  }

  public int cellCount() {
    return cells.length;
  }

  /** The time of its allocation; 0 for an object that was there before the run. */
  public int born() {
    return born;
  }

  /** Null if the cell was empty at that time. */
  public @Nullable Value at(int cell, int time) {
    if (pasts == null) {
      return cells[cell];
    }
    Past past = pastAt(cell, time);
    return past == null ? cells[cell] : past.value;
  }

  /** Says what the cell held at a time, or that this is open. It is no write. */
  public void define(int cell, int time, @Nullable Value value) {
    Past past = pastAt(cell, time);
    if (past == null) {
      cells[cell] = value;
    } else {
      past.value = value;
    }
  }

  private @Nullable Past pastAt(int cell, int time) {
    Past found = null;
    for (Past past = pasts == null ? null : pasts[cell];
        past != null && past.until > time;
        past = past.earlier) {
      found = past;
    }
    return found;
  }

  /** Whether there was a write after the one time and up to the other. */
  public boolean isWrittenBetween(int cell, int from, int to) {
    Past first = pastAt(cell, from);
    return first != null && first.until <= to;
  }

  public void write(int cell, int time, @Nullable Value value) {
    if (pasts == null) {
      pasts = new Past[cells.length];
    }
    pasts[cell] = new Past(time, cells[cell], pasts[cell]);
    cells[cell] = value;
  }

  /** Takes back the last write to a cell. */
  public void unwrite(int cell) {
    Past past = requireNonNull(requireNonNull(pasts)[cell]);
    cells[cell] = past.value;
    pasts[cell] = past.earlier;
  }

  /** Makes it an object that has always been as it is now. */
  public void settle() {
    born = 0;
    pasts = null;
  }
}
