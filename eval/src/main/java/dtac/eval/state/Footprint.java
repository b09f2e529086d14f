package dtac.eval.state;

import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.ObjectValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.Id;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The value of a reads or modifies clause: objects, each with one field or with all. */
public final class Footprint {
  private record Entry(ObjectValue object, @Nullable Id field) {}

  private final List<Entry> entries = new ArrayList<>(2);
  private final int since;
  private boolean everything;
  private boolean partial;

  /** It also has every object that is allocated after this time. */
  public Footprint(int since) {
    this.since = since;
  }

  public static Footprint empty() {
    return new Footprint(Heap.NOW);
  }

  /** Adds an object, or those in a collection. */
  public void add(Value objects, @Nullable Id field) {
    if (objects instanceof ObjectValue object) {
      entries.add(new Entry(object, field));
    } else if (objects instanceof SeqValue || objects instanceof BagValue) {
      ValueOrder.held(objects).forEach(each -> add(each, field));
    } else if (objects != NullValue.NULL) {
      addUnknown();
    }
  }

  public void addEverything() {
    everything = true;
  }

  /** Notes that it has objects which cannot be listed, so that it refuses none. */
  public void addUnknown() {
    partial = true;
  }

  public int size() {
    return entries.size();
  }

  /** Whether it may have a field of the object, or all of them if the field is null. */
  public boolean allows(ObjectValue object, @Nullable Id field) {
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (entry.object.number() == object.number()
          && (entry.field == null || entry.field.equals(field))) {
        return true;
      }
    }
    return everything || partial || object.born() > since;
  }

  /** Whether it may have all that the other is known to have. */
  public boolean allows(Footprint other) {
    if (other.everything) {
      return everything || partial;
    }
    for (Entry entry : other.entries) {
      if (!allows(entry.object, entry.field)) {
        return false;
      }
    }
    return true;
  }

  /** Shows each object and field; undecided if there are others. */
  public void forEach(BiConsumer<ObjectValue, @Nullable Id> action) {
    if (everything || partial) {
      throw new Undecided("a frame whose objects cannot be listed");
    }
    entries.forEach(entry -> action.accept(entry.object, entry.field));
  }
}
