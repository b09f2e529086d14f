package dtac.eval.state;

import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A hash of values, and of what the objects that they reach held at one time. */
public final class ValueHash {
  /** A value that shares its parts can be far larger than the work that made it. */
  private static final int MOST_VALUES = 400;

  private final Map<ObjectValue, Integer> numbers = new HashMap<>();
  private final int time;
  private long hash;
  private int count;

  public ValueHash(int time) {
    this.time = time;
  }

  public long hash() {
    return hash;
  }

  /** Null stands for an empty cell or variable. */
  public void add(@Nullable Value value) {
    if (++count > MOST_VALUES) {
      mix(value instanceof IntValue number ? number.clamped() : value == null ? 0 : value.parts());
    } else if (value instanceof ObjectValue object) {
      Integer known = numbers.putIfAbsent(object, numbers.size());
      mix(known == null ? -1 - object.cellCount() : known);
      for (int cell = 0; known == null && cell < object.cellCount(); cell++) {
        add(object.at(cell, time));
      }
    } else if (value instanceof FunctionTable table) {
      add(table.usual());
      table.exceptions().values().forEach(this::add);
    } else if (value instanceof IntValue || value instanceof RealValue) {
      mix(value instanceof IntValue number ? number.clamped() : value.hashCode());
    } else if (value == null) {
      mix(Integer.MIN_VALUE);
    } else {
      mix(
          value == BoolValue.TRUE
              ? -1
              : value instanceof DataValue data
                  ? data.variant().position()
                  : value instanceof BagValue bag ? bag.size() : value.parts());
      ValueOrder.held(value).forEach(this::add);
    }
  }

  private void mix(long part) {
    hash = Long.rotateLeft((hash + part + 1) * 0x9E3779B97F4A7C15L, 29);
  }
}
