package dtac.eval.state;

import dtac.eval.value.ArrowValue;
import dtac.eval.value.Value;

/** A function value that can be applied, in the heap that its caller sees. */
public interface Closure extends ArrowValue {
  boolean accepts(Activation caller, Value[] arguments);

  /** Only for arguments that it accepts. */
  Footprint reads(Activation caller, Value[] arguments);

  /** Only for arguments that it accepts. */
  Value apply(Activation caller, Value[] arguments);

  /** A function that is defined everywhere and reads nothing. */
  @FunctionalInterface
  interface Total extends Closure {
    @Override
    default boolean accepts(Activation caller, Value[] arguments) {
      return true;
    }

    @Override
    default Footprint reads(Activation caller, Value[] arguments) {
      return Footprint.empty();
    }
  }
}
