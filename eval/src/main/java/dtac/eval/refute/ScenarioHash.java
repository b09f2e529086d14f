package dtac.eval.refute;

import dtac.eval.input.Scenario;
import dtac.eval.state.FunctionTable;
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

/** Tells scenarios apart, so that one that is run again is not counted again. */
final class ScenarioHash {
  private final Map<ObjectValue, Integer> numbers = new HashMap<>();
  private int hash;

  private ScenarioHash() {}

  static int of(Scenario scenario) {
    ScenarioHash hasher = new ScenarioHash();
    hasher.add(scenario.inputs().self());
    scenario.inputs().arguments().forEach(hasher::add);
    scenario.choices().forEach(each -> hasher.add(each.value()));
    return hasher.hash;
  }

  private void add(@Nullable Value value) {
    if (value instanceof ObjectValue object) {
      Integer known = numbers.putIfAbsent(object, numbers.size());
      mix(known == null ? -1 - object.cellCount() : known);
      for (int cell = 0; known == null && cell < object.cellCount(); cell++) {
        add(object.at(cell, 0));
      }
    } else if (value instanceof FunctionTable table) {
      add(table.usual());
      table.exceptions().values().forEach(this::add);
    } else if (value instanceof IntValue || value instanceof RealValue) {
      mix(value.hashCode());
    } else if (value != null) {
      mix(
          value == BoolValue.TRUE
              ? -1
              : value instanceof DataValue data
                  ? data.variant().position()
                  : value instanceof BagValue bag ? (int) bag.size() : value.parts());
      ValueOrder.held(value).forEach(this::add);
    }
  }

  private void mix(int part) {
    hash = Integer.rotateLeft((hash + part + 1) * 0x9E3779B9, 13);
  }
}
