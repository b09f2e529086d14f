package dtac.tactics.sample;

import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Walks the values of bound variables, between the limits that their conditions give. */
final class Ranges {
  /** Where a limit is missing, this many values can still give a witness. */
  private static final int WINDOW = 8;

  private record Comparison(Expr left, BinaryOp op, Expr right) {}

  private final Evaluator evaluator;
  private final State state;
  private final List<Variable> variables;
  private final @Nullable Expr range;
  private final List<Comparison> comparisons = new ArrayList<>();
  private boolean complete = true;

  private Ranges(List<Variable> variables, @Nullable Expr range, Evaluator evaluator, State outer) {
    this.variables = variables;
    this.evaluator = evaluator;
    this.state = outer.withVariables(outer.variables());
    this.range = range;
    if (range != null) {
      note(range);
    }
  }

  static boolean decide(Expr.Quantifier e, Evaluator evaluator, State state) {
    Ranges ranges = new Ranges(e.variables(), e.range(), evaluator, state);
    if (e.universal()) {
      for (Expr rest = e.body();
          rest instanceof Expr.Binary step && step.op() == BinaryOp.IMPLIES;
          rest = step.right()) {
        ranges.note(step.left());
      }
    } else {
      ranges.note(e.body());
    }
    return ranges.any(() -> evaluator.holds(e.body(), ranges.state) != e.universal())
        != e.universal();
  }

  static Values.Bag collect(Expr.SetComprehension e, Evaluator evaluator, State state) {
    Ranges ranges = new Ranges(e.variables(), e.range(), evaluator, state);
    List<Object> elements = new ArrayList<>();
    ranges.any(
        () -> {
          elements.add(evaluator.value(e.element(), ranges.state));
          return false;
        });
    return Values.Bag.of(true, elements);
  }

  /** The first values that meet a condition. */
  static Map<Variable, Object> choose(
      List<Variable> variables, Expr condition, Evaluator evaluator, State state) {
    Ranges ranges = new Ranges(variables, null, evaluator, state);
    ranges.note(condition);
    NoValue.require(ranges.any(() -> evaluator.holds(condition, ranges.state)));
    return ranges.state.variables();
  }

  private void note(Expr e) {
    if (e instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
      note(both.left());
      note(both.right());
    } else if (e instanceof Expr.Binary test) {
      note(test.left(), test.op(), test.right());
    }
  }

  private void note(Expr left, BinaryOp op, Expr right) {
    if (op == BinaryOp.LT || op == BinaryOp.LE || op == BinaryOp.EQ) {
      comparisons.add(new Comparison(left, BinaryOp.LE, right));
    }
    if (op == BinaryOp.GT || op == BinaryOp.GE || op == BinaryOp.EQ) {
      comparisons.add(new Comparison(right, BinaryOp.LE, left));
    }
    if (op == BinaryOp.IN) {
      comparisons.add(new Comparison(left, op, right));
    }
  }

  private boolean any(BooleanSupplier test) {
    boolean found = any(0, test);
    if (!found && !complete) {
      throw NoValue.unknown();
    }
    return found;
  }

  private boolean any(int index, BooleanSupplier test) {
    if (index == variables.size()) {
      return (range == null || evaluator.holds(range, state)) && test.getAsBoolean();
    }
    variables.subList(index, variables.size()).forEach(state.variables()::remove);
    Variable variable = variables.get(index);
    for (Object value : domain(variable)) {
      state.variables().put(variable, value);
      if (any(index + 1, test)) {
        return true;
      }
    }
    return false;
  }

  private Collection<Object> domain(Variable variable) {
    for (Comparison each : comparisons) {
      Object collection =
          each.op() == BinaryOp.IN && isNamed(each.left(), variable) ? attempt(each.right()) : null;
      if (collection != null) {
        return Values.members(collection);
      }
    }
    Integer low = limit(variable, false, variables.size());
    Integer high = limit(variable, true, variables.size());
    if (variable.type() == Type.Basic.NAT) {
      low = low == null ? 0 : Math.max(0, low);
    }
    complete &= low != null && high != null;
    int from = low != null ? low : high != null ? high - WINDOW : -1;
    int count =
        Values.length(BigInteger.valueOf(high != null ? Math.max(0, high - from + 1) : WINDOW));
    return IntStream.range(from, from + count).<Object>mapToObj(BigInteger::valueOf).toList();
  }

  /** A limit of a variable, perhaps by way of others. */
  private @Nullable Integer limit(Variable variable, boolean upper, int hops) {
    for (Comparison each : comparisons) {
      if (each.op() == BinaryOp.LE && isNamed(upper ? each.left() : each.right(), variable)) {
        Expr other = upper ? each.right() : each.left();
        if (attempt(other) instanceof BigInteger number) {
          return Values.small(number);
        }
        Integer further =
            hops > 1 && other instanceof Expr.Var next
                ? limit(next.variable(), upper, hops - 1)
                : null;
        if (further != null) {
          return further;
        }
      }
    }
    return null;
  }

  private @Nullable Object attempt(Expr e) {
    try {
      return evaluator.value(e, state);
    } catch (NoValue none) {
      return null;
    }
  }

  private static boolean isNamed(Expr e, Variable variable) {
    return e instanceof Expr.Var use && use.variable().equals(variable);
  }
}
