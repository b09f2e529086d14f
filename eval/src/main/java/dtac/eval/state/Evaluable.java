package dtac.eval.state;

import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.Value;

/** A compiled expression. */
@FunctionalInterface
public interface Evaluable {
  Value value(Activation state);

  default boolean holds(Activation state) {
    return value(state) == BoolValue.TRUE;
  }

  default IntValue number(Activation state) {
    return (IntValue) value(state);
  }

  static Evaluable undecided(String reason) {
    return state -> {
      throw new Undecided(reason);
    };
  }

  static Value[] values(Evaluable[] all, Activation state) {
    Value[] values = new Value[all.length];
    for (int i = 0; i < all.length; i++) {
      values[i] = all[i].value(state);
    }
    return values;
  }
}
