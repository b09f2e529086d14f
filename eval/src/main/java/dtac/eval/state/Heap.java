package dtac.eval.state;

import dtac.eval.value.ObjectLayout;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The objects of a run, and a clock that each allocation and write advances. */
public final class Heap {
  /** Later than every time. */
  public static final int NOW = Integer.MAX_VALUE;

  private record Write(ObjectValue object, int cell, int time) {}

  private final List<ObjectValue> objects = new ArrayList<>();
  private final List<Write> writes = new ArrayList<>();
  private int time;
  private int numbered;

  public int time() {
    return time;
  }

  public List<ObjectValue> objects() {
    return Collections.unmodifiableList(objects);
  }

  public ObjectValue allocate(ObjectLayout layout, int... lengths) {
    return add(layout, lengths, ++time);
  }

  /** An object that turns out to have been there before the run. */
  public ObjectValue discover(ObjectLayout layout, int... lengths) {
    return add(layout, lengths, 0);
  }

  private ObjectValue add(ObjectLayout layout, int[] lengths, int born) {
    ObjectValue object = new ObjectValue(numbered++, layout, lengths, born);
    objects.add(object);
    return object;
  }

  /** Null makes the cell's value arbitrary. */
  public void write(ObjectValue object, int cell, @Nullable Value value) {
    object.write(cell, ++time, value);
    writes.add(new Write(object, cell, time));
  }

  /** Writes into each cell what it held at an earlier time. */
  public void restore(int earlier) {
    for (ObjectValue object : objects) {
      for (int cell = 0; object.born() <= earlier && cell < object.cellCount(); cell++) {
        if (object.isWrittenBetween(cell, earlier, NOW)) {
          write(object, cell, object.at(cell, earlier));
        }
      }
    }
  }

  /** Takes back all allocations and writes after a time. */
  public void rewind(int earlier) {
    while (!writes.isEmpty() && writes.get(writes.size() - 1).time > earlier) {
      Write last = writes.remove(writes.size() - 1);
      last.object.unwrite(last.cell);
    }
    objects.removeIf(object -> object.born() > earlier);
    time = earlier;
  }

  /** Makes the present the start of the next run. */
  public void settle() {
    objects.forEach(ObjectValue::settle);
    writes.clear();
    time = 0;
  }
}
