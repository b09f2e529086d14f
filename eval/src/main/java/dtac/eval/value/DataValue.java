package dtac.eval.value;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A value of a datatype or a codatatype, or a tuple. */
public final class DataValue implements Value {
  private final Variant variant;
  private final @Nullable Value[] fields;
  private final @Nullable IntFunction<Value> later;
  private final int parts;

  /** It keeps the array. */
  public DataValue(Variant variant, Value[] fields) {
    this.variant = variant;
    this.fields = fields;
    this.later = null;
    this.parts = Value.partsOf(fields);
  }

  /** A value that may be infinite: each field is worked out when it is first asked for. */
  public DataValue(Variant variant, IntFunction<Value> later) {
    this.variant = variant;
    this.fields = new Value[variant.constructor().fields().size()];
    this.later = later;
    this.parts = 1;
  }

  public Variant variant() {
    return variant;
  }

  public int size() {
    return fields.length;
  }

  public Value field(int position) {
    Value known = fields[position];
    if (known == null) {
      known = requireNonNull(later).apply(position);
      fields[position] = known;
    }
    return known;
  }

  public List<Value> fields() {
    return IntStream.range(0, fields.length).mapToObj(this::field).toList();
  }

  public boolean isLazy() {
    return later != null;
  }

  public DataValue with(int position, Value value) {
    Value[] changed = fields().toArray(new Value[0]);
    changed[position] = value;
    return new DataValue(variant, changed);
  }

  @Override
  public int parts() {
    return parts;
  }
}
