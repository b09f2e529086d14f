package dtac.eval.range;

import static java.util.Objects.requireNonNull;

import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.value.IntValue;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** That a sum of multiples of a binder's variables, and of other terms, is at most 0. */
final class Inequality {
  static final long UNBOUNDED = 1L << 40;
  private static final long LARGEST_FACTOR = 1L << 18;

  /** The product of a number, some terms and, unless its position is -1, a variable. */
  private record Summand(long number, List<Evaluable> factors, int variable) {}

  private final BinderVariables variables;
  private final List<Summand> summands = new ArrayList<>();

  /** The variables that must have values before it tells anything. */
  private long needs;

  private long linear;

  /** {@code left + gap <= right}. */
  Inequality(BinderVariables variables, Expr left, long gap, Expr right) {
    this.variables = variables;
    summands.add(new Summand(gap, List.of(), -1));
    add(left, 1, List.of());
    add(right, -1, List.of());
  }

  private void add(Expr term, int sign, List<Evaluable> factors) {
    int position = variables.positionOf(term);
    long mentioned = variables.mentionedIn(term);
    boolean exact = mentioned != 0 && variables.compiler().types().relations.isInteger(term.type());
    if (position >= 0) {
      linear |= mentioned;
      summands.add(new Summand(sign, factors, position));
    } else if (mentioned != 0
        && term instanceof Expr.Convert cast
        && variables.isWhole(cast.operand().type())) {
      add(cast.operand(), sign, factors);
    } else if (exact && term instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NEGATE) {
      add(unary.operand(), -sign, factors);
    } else if (exact
        && term instanceof Expr.Binary sum
        && (sum.op() == BinaryOp.ADD || sum.op() == BinaryOp.SUB)) {
      add(sum.left(), sign, factors);
      add(sum.right(), sum.op() == BinaryOp.ADD ? sign : -sign, factors);
    } else if (exact && term instanceof Expr.Binary product && product.op() == BinaryOp.MUL) {
      boolean leftFirst =
          variables.mentionedIn(product.left()) <= variables.mentionedIn(product.right());
      add(
          leftFirst ? product.right() : product.left(),
          sign,
          with(factors, leftFirst ? product.left() : product.right()));
    } else {
      summands.add(new Summand(sign, with(factors, term), -1));
    }
  }

  private List<Evaluable> with(List<Evaluable> factors, Expr factor) {
    needs |= variables.mentionedIn(factor);
    return Stream.concat(factors.stream(), Stream.of(variables.compiler().compile(factor)))
        .toList();
  }

  /**
   * The factor of each open variable, and then the rest of the sum; null if it tells nothing of
   * them.
   */
  long @Nullable [] row(long bound, int[] slots, Activation state) {
    if ((needs & ~bound) != 0 || (linear & ~bound) == 0) {
      return null;
    }
    long[] row = new long[slots.length + 1];
    for (Summand summand : summands) {
      IntValue product = IntValue.of(summand.number);
      for (int i = 0; i < summand.factors.size(); i++) {
        if (!(BinderVariables.tentatively(summand.factors.get(i), state)
            instanceof IntValue factor)) {
          return null;
        }
        product = product.times(factor);
      }
      boolean open = summand.variable >= 0 && (bound >> summand.variable & 1) == 0;
      if (summand.variable >= 0 && !open) {
        product = product.times((IntValue) requireNonNull(state.slots[slots[summand.variable]]));
      }
      if (product.abs().clamped() >= (open ? LARGEST_FACTOR : UNBOUNDED)) {
        return null;
      }
      row[open ? summand.variable : slots.length] += product.clamped();
    }
    return row;
  }

  /** Tightens the bounds of each variable by those of the others. False if the row cannot hold. */
  static boolean tighten(long[] row, long[] low, long[] high) {
    int count = low.length;
    boolean constant = true;
    for (int v = 0; v < count; v++) {
      if (row[v] == 0) {
        continue;
      }
      constant = false;
      long least = row[count];
      boolean bounded = true;
      for (int other = 0; other < count; other++) {
        long end = row[other] > 0 ? low[other] : high[other];
        if (other != v && row[other] != 0) {
          bounded &= Math.abs(end) < UNBOUNDED && Math.abs(least) < 1L << 60;
          least += row[other] * end;
        }
      }
      long limit = Math.floorDiv(-least, Math.abs(row[v]));
      if (bounded && Math.abs(limit) < UNBOUNDED) {
        if (row[v] > 0) {
          high[v] = Math.min(high[v], limit);
        } else {
          low[v] = Math.max(low[v], -limit);
        }
      }
    }
    return !constant || row[count] <= 0;
  }
}
