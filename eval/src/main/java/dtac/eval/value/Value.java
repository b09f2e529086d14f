package dtac.eval.value;

import dtac.eval.stop.Undecided;

/** A value of any Dafny type. Compare values with {@link ValueOrder}. */
public sealed interface Value
    permits BoolValue,
        IntValue,
        RealValue,
        SeqValue,
        BagValue,
        MapValue,
        DataValue,
        ObjectValue,
        NullValue,
        ArrowValue,
        InfiniteValue,
        UnknownValue {
  /** The most parts that a value may have, however many of them it shares. */
  int MOST_PARTS = 1 << 20;

  /** How many values it is made of, itself included. An object counts as one. */
  default int parts() {
    return 1;
  }

  /** The parts of a value that holds these. */
  static int partsOf(Value[] held) {
    long sum = 1;
    for (Value each : held) {
      sum += each.parts();
    }
    if (sum > MOST_PARTS) {
      throw new Undecided("a value of over a million parts");
    }
    return (int) sum;
  }
}
