package dtac.tactics.sample;

import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * The variables and the arrays' elements at one moment. The lists of elements never change.
 *
 * @param oldHeap the elements on entry to the method
 */
record State(
    Map<Variable, Object> variables,
    Map<Values.Array, List<Object>> heap,
    Map<Values.Array, List<Object>> oldHeap) {
  State withVariables(Map<Variable, Object> others) {
    return new State(new HashMap<>(others), heap, oldHeap);
  }

  /** What a variable, or a field of {@code this}, is kept under; null for any other term. */
  static @Nullable Variable slot(Expr e) {
    if (e instanceof Expr.Field field && field.target().receiver() instanceof Expr.This) {
      return Formula.variable(field.target().member().name(), e.type()).variable();
    }
    return e instanceof Expr.Var use ? use.variable() : null;
  }

  State snapshot() {
    return new State(new HashMap<>(variables), new HashMap<>(heap), oldHeap);
  }

  /** A copy in which a variable, or some of its elements, have other values. */
  State disturbed(Variable variable, Random random) {
    State copy = snapshot();
    copy.variables.computeIfPresent(variable, (unused, value) -> copy.disturbed(value, random));
    return copy;
  }

  private Object disturbed(Object value, Random random) {
    if (value instanceof Values.Array || value instanceof Values.Seq) {
      List<Object> others =
          (value instanceof Values.Seq seq ? seq.elements() : heap.getOrDefault(value, List.of()))
              .stream().map(each -> random.nextBoolean() ? each : disturbed(each, random)).toList();
      if (value instanceof Values.Array array) {
        heap.put(array, others);
        return array;
      }
      return new Values.Seq(others);
    } else if (value instanceof BigInteger number) {
      return number.add(BigInteger.valueOf(random.nextInt(9) - 4L));
    } else if (value instanceof Values.Bag bag) {
      return Values.Bag.of(bag.isSet(), List.of());
    } else if (value instanceof Data) {
      return new Data("", List.of(), List.of());
    } else if (value instanceof Values.Char) {
      return new Values.Char('a' + random.nextInt(5));
    }
    return value instanceof Boolean truth ? !truth : value;
  }

  Values.Array allocate(List<Object> elements) {
    Values.Array array = new Values.Array(heap.size(), elements.size());
    heap.put(array, elements);
    return array;
  }

  /** The elements of an array or a sequence. */
  List<Object> elements(Object value) {
    if (value instanceof Values.Array array) {
      NoValue.require(heap.containsKey(array));
      return NoValue.known(heap.get(array));
    }
    return Values.as(Values.Seq.class, value).elements();
  }
}
