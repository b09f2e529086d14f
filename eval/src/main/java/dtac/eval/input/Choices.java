package dtac.eval.input;

import dtac.eval.state.Chooser;
import dtac.eval.value.IntValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.Value;
import dtac.front.source.Span;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Makes the choices of a run as an earlier one did, as far as they fit, and notes them. */
public final class Choices implements Chooser {
  /** The way that a statement took is a {@code nat}. */
  public record Choice(Span place, Type type, Value value) {}

  private final Iterator<Choice> earlier;
  private final Chooser others;
  private final List<Choice> made = new ArrayList<>();

  public Choices(List<Choice> earlier, Chooser others) {
    this.earlier = earlier.iterator();
    this.others = others;
  }

  public List<Choice> made() {
    return List.copyOf(made);
  }

  @Override
  public Value input(ObjectValue object, int cell) {
    return others.input(object, cell);
  }

  @Override
  public Value any(Type type, Span place) {
    Choice known = earlier.hasNext() ? earlier.next() : null;
    Value value = known != null && known.type.equals(type) ? known.value : others.any(type, place);
    made.add(new Choice(place, type, value));
    return value;
  }

  @Override
  public int oneOf(int count, Span place) {
    Choice known = earlier.hasNext() ? earlier.next() : null;
    int way =
        known != null && known.type == Type.Basic.NAT && ((IntValue) known.value).clamped() < count
            ? (int) ((IntValue) known.value).clamped()
            : others.oneOf(count, place);
    made.add(new Choice(place, Type.Basic.NAT, IntValue.of(way)));
    return way;
  }
}
