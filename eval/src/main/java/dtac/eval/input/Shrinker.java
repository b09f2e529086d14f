package dtac.eval.input;

import dtac.eval.Interpreter;
import dtac.eval.types.TypeModel;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes a scenario plainer, one value at a time, for as long as it shows the same fault. */
public final class Shrinker {
  private static final int MOST_COPIES = 1500;
  private final TypeModel types;
  private final Plainer plainer;

  public Shrinker(Interpreter interpreter, Landmarks landmarks) {
    this.types = interpreter.types();
    this.plainer = new Plainer(types, interpreter.smallValues(), landmarks);
  }

  /**
   * The plainest scenario that it finds.
   *
   * @param rerun gives a scenario as it was run, or null if it does not show the fault
   */
  public Scenario shrink(
      Scenario first, Function<Scenario, @Nullable Scenario> rerun, BooleanSupplier mayGoOn) {
    Scenario best = first;
    boolean changed = false;
    int position = 0;
    int option = 0;
    for (int copies = 0; copies < MOST_COPIES && mayGoOn.getAsBoolean(); copies++) {
      best.inputs().heap().rewind(0);
      ScenarioCopy copy = new ScenarioCopy(types, plainer, position, option);
      Scenario candidate = copy.of(best);
      Scenario plainest = candidate == null || !copy.hasReplaced() ? null : rerun.apply(candidate);
      ScenarioCopy wide = plainest == null ? copy.widened() : null;
      candidate = wide == null ? null : wide.of(best);
      plainest = candidate == null ? plainest : rerun.apply(candidate);
      if (plainest != null) {
        best = plainest;
        changed = true;
        option = 0;
      } else if (copy.hasReplaced()) {
        option++;
      } else if (copy.hasReachedPosition()) {
        position++;
        option = 0;
      } else if (changed) {
        changed = false;
        position = 0;
        option = 0;
      } else {
        break;
      }
    }
    best.inputs().heap().rewind(0);
    return best;
  }
}
