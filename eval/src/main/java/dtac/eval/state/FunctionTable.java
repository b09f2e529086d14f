package dtac.eval.state;

import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A total function that has one value, but for some arguments. */
public final class FunctionTable implements Closure.Total {
  private final Value usual;
  private final SortedMap<Value, Value> exceptions = new TreeMap<>(ValueOrder::compare);
  private @Nullable Supplier<Value> later;

  /** The keys are sequences of arguments. */
  public FunctionTable(Value usual, Map<Value, Value> exceptions) {
    this.usual = usual;
    this.exceptions.putAll(exceptions);
  }

  /**
   * One whose value for some arguments is drawn when it is first applied to them, until it is
   * closed.
   */
  public static FunctionTable open(Supplier<Value> results) {
    FunctionTable table = new FunctionTable(results.get(), Map.of());
    table.later = results;
    return table;
  }

  public Value usual() {
    return usual;
  }

  public SortedMap<Value, Value> exceptions() {
    return Collections.unmodifiableSortedMap(exceptions);
  }

  @Override
  public Value apply(Activation caller, Value[] arguments) {
    SeqValue key = new SeqValue(arguments.clone());
    caller.run.spend(2L + key.parts());
    Value known = arguments.length == 0 ? usual : exceptions.get(key);
    if (known == null && later != null) {
      known = later.get();
      exceptions.put(key, known);
    }
    return known == null ? usual : known;
  }
}
