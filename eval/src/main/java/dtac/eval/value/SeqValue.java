package dtac.eval.value;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A sequence. */
public final class SeqValue implements Value {
  public static final SeqValue EMPTY = new SeqValue(new Value[0]);
  final Value[] elements;
  private final int parts;

  /** It keeps the array. */
  public SeqValue(Value[] elements) {
    this.elements = elements;
    this.parts = Value.partsOf(elements);
  }

  public static SeqValue of(List<? extends Value> elements) {
    return new SeqValue(elements.toArray(new Value[0]));
  }

  public int size() {
    return elements.length;
  }

  public Value get(int index) {
    return elements[index];
  }

  public List<Value> elements() {
    return Collections.unmodifiableList(Arrays.asList(elements));
  }

  @Override
  public int parts() {
    return parts;
  }

  public SeqValue slice(int from, int to) {
    return to - from == size() ? this : new SeqValue(Arrays.copyOfRange(elements, from, to));
  }

  public SeqValue with(int index, Value element) {
    Value[] changed = elements.clone();
    changed[index] = element;
    return new SeqValue(changed);
  }

  public SeqValue concat(SeqValue other) {
    Value[] both = Arrays.copyOf(elements, size() + other.size());
    System.arraycopy(other.elements, 0, both, size(), other.size());
    return new SeqValue(both);
  }

  public boolean contains(Value wanted) {
    for (Value element : elements) {
      if (ValueOrder.equal(element, wanted)) {
        return true;
      }
    }
    return false;
  }

  public boolean isPrefixOf(SeqValue other) {
    return size() <= other.size() && ValueOrder.equal(this, other.slice(0, size()));
  }
}
