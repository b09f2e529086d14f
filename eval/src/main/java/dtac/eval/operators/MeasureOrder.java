package dtac.eval.operators;

import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.NullValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.Kinds;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;

/**
 * The well-founded order of measures. Dafny fixes only some of the ranks of datatypes and
 * sequences, and the others are undecided.
 */
public final class MeasureOrder {
  /** How a value stands to the one before it. */
  public enum Step {
    LESS,
    EQUAL,
    NOT_LESS,
    /** Less, but from a negative number. */
    UNBOUNDED
  }

  private MeasureOrder() {}

  /** The types are the bases of the components. A tuple is above its extensions. */
  public static Step compare(
      List<Type> beforeTypes, Value[] before, List<Type> afterTypes, Value[] after) {
    for (int i = 0; i < Math.min(before.length, after.length); i++) {
      Step step = compare(beforeTypes.get(i), before[i], afterTypes.get(i), after[i]);
      if (step != Step.EQUAL) {
        return step;
      }
    }
    return before.length < after.length ? Step.LESS : Step.EQUAL;
  }

  private static Step compare(Type fromType, Value from, Type toType, Value to) {
    if (isRanked(from) && isRanked(to)) {
      return byRank(from, to);
    }
    if (TypeRelations.isReference(fromType) && TypeRelations.isReference(toType)) {
      return of(Boolean.compare(to != NullValue.NULL, from != NullValue.NULL));
    }
    if (!TypeRelations.sameHead(fromType, toType)
        || fromType instanceof Type.Parameter
        || fromType instanceof Type.Named
        || Kinds.isInfinite(fromType)) {
      throw new Undecided("the order of " + fromType + " and " + toType);
    }
    if (ValueOrder.equal(from, to)) {
      return Step.EQUAL;
    }
    if (from instanceof IntValue high && to instanceof IntValue low) {
      return low.compareTo(high) > 0
          ? Step.NOT_LESS
          : high.signum() < 0 ? Step.UNBOUNDED : Step.LESS;
    }
    if (from instanceof RealValue high && to instanceof RealValue low) {
      return low.plus(RealValue.ONE).compareTo(high) > 0
          ? Step.NOT_LESS
          : high.numerator().signum() < 0 ? Step.UNBOUNDED : Step.LESS;
    }
    if (from instanceof MapValue high && to instanceof MapValue low) {
      return byInclusion(BagValue.setOf(high.keys()), BagValue.setOf(low.keys()));
    }
    return from instanceof BagValue high && to instanceof BagValue low
        ? byInclusion(high, low)
        : of(ValueOrder.compare(to, from));
  }

  private static Step of(int order) {
    return order < 0 ? Step.LESS : order == 0 ? Step.EQUAL : Step.NOT_LESS;
  }

  private static Step byInclusion(BagValue from, BagValue to) {
    return to.isPartOf(from) ? of(Long.compare(to.size(), from.size())) : Step.NOT_LESS;
  }

  private static boolean isRanked(Value value) {
    return value instanceof SeqValue
        || (value instanceof DataValue data && !data.variant().datatype().coinductive());
  }

  /** For datatype values and sequences. */
  public static Step byRank(Value from, Value to) {
    if (isSame(from, to)) {
      return Step.EQUAL;
    }
    if (isInside(to, from)) {
      return Step.LESS;
    }
    if (isInside(from, to)) {
      return Step.NOT_LESS;
    }
    throw new Undecided("the ranks of two values of which neither is a part of the other");
  }

  private static boolean isSame(Value one, Value other) {
    if (one.parts() != other.parts() || !one.getClass().equals(other.getClass())) {
      return false;
    }
    return ValueOrder.equal(one, other);
  }

  /** As far as the axioms go: a field, an element of a datatype in a collection, or a slice. */
  private static boolean isInside(Value part, Value whole) {
    if (part.parts() >= whole.parts()) {
      return false;
    }
    if (part instanceof SeqValue shorter
        && whole instanceof SeqValue longer
        && isCutFrom(shorter, longer)) {
      return true;
    }
    for (Value held : ValueOrder.held(whole)) {
      boolean below = whole instanceof DataValue || held instanceof DataValue;
      if (below && ((isRanked(held) && isSame(part, held)) || isInside(part, held))) {
        return true;
      }
    }
    return false;
  }

  /** Whether one is the other with some of its start and end, or of its middle, left out. */
  private static boolean isCutFrom(SeqValue part, SeqValue whole) {
    int cut = whole.size() - part.size();
    for (int from = 0; from <= cut; from++) {
      if (cut > 0 && isSame(part, whole.slice(from, from + part.size()))) {
        return true;
      }
    }
    for (int from = 1; cut > 0 && from < part.size(); from++) {
      if (isSame(part, whole.slice(0, from).concat(whole.slice(from + cut, whole.size())))) {
        return true;
      }
    }
    return false;
  }
}
