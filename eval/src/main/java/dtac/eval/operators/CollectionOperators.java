package dtac.eval.operators;

import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.InfiniteValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Type;
import dtac.front.typed.TypeRelations;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators on sequences, sets, multisets and maps, finite or not. */
public final class CollectionOperators {
  private CollectionOperators() {}

  public static boolean contains(Value collection, Value element) {
    if (collection instanceof BagValue bag) {
      return bag.count(element) > 0;
    }
    return collection instanceof SeqValue seq
        ? seq.contains(element)
        : find(collection, element) != null;
  }

  /** What a map has for a key; null if it has nothing. */
  public static @Nullable Value find(Value map, Value key) {
    return map instanceof MapValue finite ? finite.find(key) : ((InfiniteValue) map).find(key);
  }

  /** The distinct elements of a set or multiset, those of a sequence, or the keys of a map. */
  public static List<Value> members(Value collection) {
    return finite(collection) instanceof MapValue map ? map.keys() : ValueOrder.held(collection);
  }

  public static Value finite(Value collection) {
    if (collection instanceof InfiniteValue) {
      throw new Undecided("an infinite collection");
    }
    return collection;
  }

  public static long size(Value collection) {
    return collection instanceof BagValue bag ? bag.size() : members(collection).size();
  }

  /** {@code +}, {@code -} or {@code *}, where the left operand has this type. */
  public static Value combine(BinaryOp op, Type type, Value left, Value right) {
    if (left instanceof SeqValue seq) {
      return seq.concat((SeqValue) right);
    }
    if (left instanceof BagValue a && right instanceof BagValue b) {
      if (op == BinaryOp.ADD) {
        return TypeRelations.isCollection(type, Type.Collection.Kind.MULTISET)
            ? a.sum(b)
            : a.union(b);
      }
      return op == BinaryOp.SUB ? a.difference(b) : a.intersection(b);
    }
    if (left instanceof MapValue a && op == BinaryOp.SUB) {
      return a.without(key -> contains(right, key));
    }
    if (left instanceof MapValue a && right instanceof MapValue b) {
      return a.merge(b);
    }
    if (type instanceof Type.MapOf) {
      return (InfiniteValue)
          key ->
              contains(right, key)
                  ? (op == BinaryOp.ADD ? find(right, key) : null)
                  : find(left, key);
    }
    return (InfiniteValue)
        key ->
            (op == BinaryOp.ADD
                    ? contains(left, key) || contains(right, key)
                    : contains(left, key) && contains(right, key) == (op == BinaryOp.MUL))
                ? key
                : null;
  }

  /** {@code <=}, or {@code <} if it is to be proper. */
  public static boolean isPart(Value part, Value whole, boolean proper) {
    if (whole instanceof InfiniteValue && !proper) {
      return members(part).stream().allMatch(each -> contains(whole, each));
    }
    boolean within =
        part instanceof SeqValue seq
            ? seq.isPrefixOf((SeqValue) whole)
            : ((BagValue) finite(part)).isPartOf((BagValue) finite(whole));
    return within && !(proper && size(part) == size(whole));
  }

  public static boolean areDisjoint(Value left, Value right) {
    Value listed = left instanceof InfiniteValue ? right : left;
    Value other = left instanceof InfiniteValue ? left : right;
    return members(listed).stream().noneMatch(each -> contains(other, each));
  }
}
