package dtac.eval;

import dtac.eval.state.Heap;
import dtac.eval.value.Value;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration is run on. The objects are those that the heap has at time 0.
 *
 * @param self null for a static member, and for a constructor
 */
public record Inputs(Id member, Heap heap, @Nullable Value self, List<Value> arguments) {
  /** For a declaration that takes nothing. */
  public static Inputs none(Id member) {
    return new Inputs(member, new Heap(), null, List.of());
  }

  public Inputs withArgument(int position, Value value) {
    List<Value> changed = new ArrayList<>(arguments);
    changed.set(position, value);
    return new Inputs(member, heap, self, List.copyOf(changed));
  }
}
