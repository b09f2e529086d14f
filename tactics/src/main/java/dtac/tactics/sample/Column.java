package dtac.tactics.sample;

import dtac.eval.operators.CollectionOperators;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a term in some states. One is null where it was too costly to find. */
public final class Column {
  private final Type base;
  private final @Nullable Value[] values;

  Column(Type base, @Nullable Value[] values) {
    this.base = base;
    this.values = values;
  }

  /**
   * The column of {@code this + other} or {@code this * other}, with no values if that is
   * ill-typed.
   */
  public Column apply(BinaryOp op, Column other) {
    @Nullable Value[] results = new Value[values.length];
    for (int i = 0; i < values.length && isLike(other); i++) {
      results[i] = apply(op, values[i], other.values[i]);
    }
    return new Column(base, results);
  }

  private @Nullable Value apply(BinaryOp op, @Nullable Value left, @Nullable Value right) {
    boolean adds = op == BinaryOp.ADD;
    try {
      if (left instanceof IntValue a && right instanceof IntValue b) {
        return adds ? a.plus(b) : a.times(b);
      }
      if (left instanceof RealValue a && right instanceof RealValue b) {
        return adds ? a.plus(b) : a.times(b);
      }
      return (left instanceof BagValue && right instanceof BagValue)
              || (adds && left instanceof SeqValue && right instanceof SeqValue)
          ? CollectionOperators.combine(op, base, left, right)
          : null;
    } catch (Undecided tooLarge) {
      return null;
    }
  }

  /** Whether the two are equal in most states, so that they may be under some condition. */
  public boolean agreesOften(Column other) {
    long equal =
        IntStream.range(0, isLike(other) ? values.length : 0)
            .filter(
                i -> {
                  Value own = values[i];
                  Value theirs = other.values[i];
                  return own != null && theirs != null && seemEqual(own, theirs);
                })
            .count();
    return 3 * equal > 2L * values.length;
  }

  /** Whether the two are equal wherever both are known, which is in many states. */
  public boolean agrees(Column other) {
    int equal = 0;
    for (int i = 0; i < values.length && isLike(other); i++) {
      Value own = values[i];
      Value theirs = other.values[i];
      if (own != null && theirs != null) {
        if (!seemEqual(own, theirs)) {
          return false;
        }
        equal++;
      }
    }
    return 3 * equal > values.length;
  }

  static boolean seemEqual(Value left, Value right) {
    try {
      return ValueOrder.equal(left, right);
    } catch (Undecided incomparable) {
      return false;
    }
  }

  /** Whether many of its values are known. */
  public boolean isKnown() {
    return 3 * Arrays.stream(values).filter(Objects::nonNull).count() > values.length;
  }

  public boolean varies() {
    List<Value> known = Arrays.stream(values).filter(Objects::nonNull).toList();
    return known.stream().anyMatch(each -> !seemEqual(each, known.get(0)));
  }

  public boolean isInteger() {
    return base == Type.Basic.INT;
  }

  public boolean isSeq() {
    return TypeRelations.isCollection(base, Type.Collection.Kind.SEQ);
  }

  public boolean isTruth() {
    return base == Type.Basic.BOOL;
  }

  public boolean isLike(Column other) {
    return TypeRelations.sameHead(base, other.base);
  }

  /** Null unless it has an integer in every state. */
  @Nullable List<IntValue> integers() {
    return isInteger() && Arrays.stream(values).allMatch(IntValue.class::isInstance)
        ? Arrays.stream(values).map(IntValue.class::cast).toList()
        : null;
  }
}
