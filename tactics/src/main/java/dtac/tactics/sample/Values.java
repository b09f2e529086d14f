package dtac.tactics.sample;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The values beside {@link BigInteger} and {@link Boolean}, and the operators on all of them. */
final class Values {
  record Char(int code) {}

  record Seq(List<Object> elements) {}

  record Array(int id, int length) {}

  record Closure(Function<List<Object>, Object> body) {}

  /** A multiset, or a set if its counts are at most one. */
  record Bag(boolean isSet, Map<Object, Integer> counts) {
    static Bag of(boolean isSet, Collection<Object> elements) {
      Map<Object, Integer> counts = new LinkedHashMap<>();
      elements.forEach(each -> counts.merge(each, 1, isSet ? Math::max : Integer::sum));
      return new Bag(isSet, counts);
    }

    int count(Object element) {
      return counts.getOrDefault(element, 0);
    }
  }

  private static final int MOST_BITS = 512;
  private static final int MOST_ELEMENTS = 200;

  private Values() {}

  static Object of(Expr.IntLiteral literal) {
    return literal.type() == Type.Basic.CHAR
        ? new Char(literal.value().intValue())
        : literal.value();
  }

  static <T> T as(Class<T> kind, Object value) {
    if (!kind.isInstance(value)) {
      throw NoValue.unknown();
    }
    return kind.cast(value);
  }

  /** An integer or a character's code that can serve as a size or a position. */
  static int small(Object value) {
    BigInteger number = number(value);
    return number.max(BigInteger.valueOf(-1_000_000)).min(BigInteger.valueOf(1_000_000)).intValue();
  }

  static int length(Object value) {
    int length = small(value);
    NoValue.require(length >= 0);
    if (length > MOST_ELEMENTS) {
      throw NoValue.unknown();
    }
    return length;
  }

  static BigInteger number(Object value) {
    return value instanceof Char c ? BigInteger.valueOf(c.code()) : as(BigInteger.class, value);
  }

  static Collection<Object> members(Object value) {
    return value instanceof Seq seq ? seq.elements() : as(Bag.class, value).counts().keySet();
  }

  static BigInteger size(Object value) {
    return BigInteger.valueOf(
        value instanceof Bag bag
            ? bag.counts().values().stream().mapToInt(count -> count).sum()
            : members(value).size());
  }

  static List<Object> updated(List<Object> elements, Object index, Object value) {
    int at = small(index);
    NoValue.require(0 <= at && at < elements.size());
    List<Object> copy = new ArrayList<>(elements);
    copy.set(at, value);
    return copy;
  }

  static Object apply(BinaryOp op, Object left, Object right) {
    return switch (op) {
      case EQ, IFF -> left.equals(right);
      case NE -> !left.equals(right);
      case IN -> members(right).contains(left);
      case NOT_IN -> !members(right).contains(left);
      case DISJOINT -> Collections.disjoint(members(left), members(right));
      case LE -> isAtMost(left, right);
      case GE -> isAtMost(right, left);
      case LT -> isAtMost(left, right) && !left.equals(right);
      case GT -> isAtMost(right, left) && !left.equals(right);
      default ->
          left instanceof Bag bag
              ? combine(op, bag, as(Bag.class, right))
              : left instanceof Seq seq
                  ? concatenate(seq, as(Seq.class, right))
                  : calculate(op, as(BigInteger.class, left), as(BigInteger.class, right));
    };
  }

  private static boolean isAtMost(Object left, Object right) {
    if (left instanceof Bag bag) {
      return combine(BinaryOp.SUB, bag, as(Bag.class, right)).counts().isEmpty();
    }
    if (left instanceof Seq prefix) {
      return Collections.indexOfSubList(as(Seq.class, right).elements(), prefix.elements()) == 0;
    }
    return number(left).compareTo(number(right)) <= 0;
  }

  private static Seq concatenate(Seq left, Seq right) {
    List<Object> both = new ArrayList<>(left.elements());
    both.addAll(right.elements());
    if (both.size() > MOST_ELEMENTS) {
      throw NoValue.unknown();
    }
    return new Seq(both);
  }

  private static Bag combine(BinaryOp op, Bag left, Bag right) {
    Map<Object, Integer> counts = new LinkedHashMap<>(left.counts());
    counts.putAll(right.counts());
    counts.replaceAll(
        (element, unused) ->
            switch (op) {
              case ADD ->
                  Math.min(
                      left.isSet() ? 1 : Short.MAX_VALUE,
                      left.count(element) + right.count(element));
              case SUB -> left.count(element) - right.count(element);
              default -> Math.min(left.count(element), right.count(element));
            });
    counts.values().removeIf(count -> count <= 0);
    return new Bag(left.isSet(), counts);
  }

  private static BigInteger calculate(BinaryOp op, BigInteger left, BigInteger right) {
    if (left.bitLength() > MOST_BITS) {
      throw NoValue.unknown();
    }
    NoValue.require(right.signum() != 0 || (op != BinaryOp.DIV && op != BinaryOp.MOD));
    return switch (op) {
      case ADD -> left.add(right);
      case SUB -> left.subtract(right);
      case MUL -> left.multiply(right);
      case DIV -> left.subtract(left.mod(right.abs())).divide(right);
      case MOD -> left.mod(right.abs());
      default -> throw NoValue.unknown();
    };
  }
}
