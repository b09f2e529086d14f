package dtac.eval.range;

import dtac.eval.operators.CollectionOperators;
import dtac.eval.state.Activation;
import dtac.eval.types.TypeModel;
import dtac.eval.value.ArrowValue;
import dtac.eval.value.BagValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.UnknownValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values that are worth trying where a variable has too many: those around it in the state. */
final class NearbyValues {
  private static final int MOST_PARTS = 120;
  private final Activation state;
  private final boolean seesHeap;
  private final List<Value> found = new ArrayList<>();

  NearbyValues(Activation state, int[] slots, boolean seesHeap) {
    this.state = state;
    this.seesHeap = seesHeap;
    for (int slot : slots) {
      add(state.slots[slot]);
    }
    add(state.self);
    for (int i = 0; i < found.size(); i++) {
      open(found.get(i));
    }
    state.run.spend(found.size());
  }

  private void add(@Nullable Value value) {
    if (value != null && found.size() < MOST_PARTS && !(value instanceof UnknownValue)) {
      found.add(value);
    }
  }

  private void open(Value value) {
    if (value instanceof SeqValue || value instanceof BagValue) {
      add(IntValue.of(CollectionOperators.size(value)));
    }
    ValueOrder.held(value).stream().limit(MOST_PARTS).forEach(this::add);
    if (seesHeap && value instanceof ObjectValue object) {
      if (object.isArray()) {
        add(IntValue.of(object.length(0)));
      }
      for (int cell = 0; cell < Math.min(object.cellCount(), MOST_PARTS); cell++) {
        add(object.at(cell, state.at));
      }
    }
  }

  /** Those of a type, and the neighbours of numbers. Some may be repeated. */
  List<Value> of(Type type, TypeModel types) {
    List<Value> fitting = new ArrayList<>();
    List<Value> neighbours = new ArrayList<>();
    Type base = types.base(type);
    for (Value value : found) {
      boolean comparable =
          !(value instanceof ArrowValue
              || value instanceof InfiniteValue
              || (value instanceof DataValue data && data.isLazy()));
      if (comparable
          && !(value instanceof ObjectValue object && object.born() > state.at)
          && types.has(base, value, state)) {
        fitting.add(value);
        if (value instanceof IntValue number) {
          neighbours.add(number.plus(IntValue.ONE));
          neighbours.add(number.minus(IntValue.ONE));
        }
      }
    }
    fitting.addAll(neighbours);
    return fitting;
  }
}
