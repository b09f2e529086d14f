package dtac.eval.compile;

import dtac.eval.operators.BitOperators;
import dtac.eval.operators.CollectionOperators;
import dtac.eval.operators.MeasureOrder;
import dtac.eval.state.Activation;
import dtac.eval.state.Evaluable;
import dtac.eval.state.Violation;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.DataValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;

/** Unary and binary operators, with the checks of their domains. */
record OperatorCompiler(Compilation unit) {
  Evaluable unary(Expr.Unary e) {
    Evaluable operand = unit.compile(e.operand());
    BitOperators bits =
        unit.base(e) instanceof Type.BitVector vector ? new BitOperators(vector.width()) : null;
    return switch (e.op()) {
      case NOT ->
          bits == null
              ? state -> BoolValue.of(!operand.holds(state))
              : state -> bits.wrap(operand.number(state).exact().not());
      case NEGATE ->
          bits != null
              ? state -> bits.wrap(operand.number(state).exact().negate())
              : unit.base(e) == Type.Basic.REAL
                  ? state -> RealValue.ZERO.minus((RealValue) operand.value(state))
                  : state -> IntValue.ZERO.minus(operand.number(state));
      case CARDINALITY ->
          state -> {
            Value all = operand.value(state);
            return IntValue.of(
                all instanceof SeqValue seq ? seq.size() : CollectionOperators.size(all));
          };
      case MULTISET_OF ->
          state -> {
            Value all = operand.value(state);
            state.run.spend(all.parts());
            return all instanceof SeqValue seq ? BagValue.multisetOf(seq.elements()) : all;
          };
      case ALLOCATED ->
          state ->
              BoolValue.of(
                  HeapCompiler.existsAt(state.run.paidFor(operand.value(state)), state.at));
      case ASSIGNED -> assigned(e.operand());
    };
  }

  private Evaluable assigned(Expr operand) {
    if (!(operand instanceof Expr.Var use)) {
      return Evaluable.undecided("whether a field is assigned");
    }
    int slot = unit.slot(use.variable());
    return state -> BoolValue.of(state.slots[slot] != null);
  }

  Evaluable binary(Expr.Binary e) {
    Type type = unit.base(e);
    boolean builds =
        (type instanceof Type.Collection || type instanceof Type.MapOf) && e.op() != BinaryOp.MUL;
    Evaluable left = builds ? unit.compile(e.left(), type) : unit.compile(e.left());
    Evaluable right =
        builds && e.op() == BinaryOp.ADD ? unit.compile(e.right(), type) : unit.compile(e.right());
    return switch (e.op()) {
      case AND -> connective(left, false, right, BoolValue.FALSE);
      case OR -> connective(left, true, right, BoolValue.TRUE);
      case IMPLIES -> connective(left, false, right, BoolValue.TRUE);
      case IFF, EQ ->
          state ->
              BoolValue.of(
                  ValueOrder.equal(state.run.paidFor(left.value(state)), right.value(state)));
      case NE ->
          state ->
              BoolValue.of(
                  !ValueOrder.equal(state.run.paidFor(left.value(state)), right.value(state)));
      case LT -> below(e.left(), left, right, true, false);
      case LE -> below(e.left(), left, right, false, false);
      case GT -> below(e.left(), left, right, true, true);
      case GE -> below(e.left(), left, right, false, true);
      case IN, NOT_IN ->
          state -> {
            Value element = left.value(state);
            return BoolValue.of(
                CollectionOperators.contains(state.run.paidFor(right.value(state)), element)
                    == (e.op() == BinaryOp.IN));
          };
      case DISJOINT ->
          state ->
              BoolValue.of(
                  CollectionOperators.areDisjoint(
                      state.run.paidFor(left.value(state)), right.value(state)));
      case ADD, SUB, MUL, DIV, MOD, BIT_AND, BIT_OR, BIT_XOR, SHIFT_LEFT, SHIFT_RIGHT ->
          arithmetic(e, type, left, right);
    };
  }

  /**
   * If the left side is undecided, the right may still settle it; but it may be undefined with good
   * reason.
   */
  private static Evaluable connective(
      Evaluable left, boolean settles, Evaluable right, BoolValue settled) {
    return state -> {
      boolean first;
      try {
        first = left.holds(state);
      } catch (Undecided unknown) {
        state.run.recovered();
        try {
          if (right.value(state) == settled) {
            return settled;
          }
        } catch (Violation unguarded) {
          state.run.recovered();
        }
        throw unknown;
      }
      return first == settles ? settled : right.value(state);
    };
  }

  private Evaluable below(
      Expr operand, Evaluable left, Evaluable right, boolean strictly, boolean reversed) {
    Type type = unit.base(operand);
    int most = strictly ? -1 : 0;
    if (type != Type.Basic.REAL && (type instanceof Type.Basic || type instanceof Type.BitVector)) {
      int sign = reversed ? -1 : 1;
      return state ->
          BoolValue.of(sign * left.number(state).compareTo(right.number(state)) <= most);
    }
    return state -> {
      Value first = state.run.paidFor(left.value(state));
      Value second = state.run.paidFor(right.value(state));
      Value low = reversed ? second : first;
      Value high = reversed ? first : second;
      if (low instanceof RealValue a && high instanceof RealValue b) {
        return BoolValue.of(a.compareTo(b) <= most);
      }
      if (type instanceof Type.Collection
          && !(high instanceof DataValue || low instanceof DataValue)) {
        return BoolValue.of(CollectionOperators.isPart(low, high, strictly));
      }
      return BoolValue.of(MeasureOrder.byRank(high, low) == MeasureOrder.Step.LESS);
    };
  }

  private Evaluable arithmetic(Expr.Binary e, Type type, Evaluable left, Evaluable right) {
    if (type instanceof Type.BitVector bits) {
      return onBits(e, bits.width(), left, right);
    }
    if (type == Type.Basic.REAL) {
      return onReals(e, left, right);
    }
    if (!(type instanceof Type.Basic)) {
      return state -> {
        Value result =
            CollectionOperators.combine(e.op(), type, left.value(state), right.value(state));
        state.run.spend(result.parts() >> (result instanceof MapValue ? 0 : 2));
        return result;
      };
    }
    Evaluable number =
        switch (e.op()) {
          case ADD -> state -> left.number(state).plus(right.number(state));
          case SUB -> state -> left.number(state).minus(right.number(state));
          case MUL -> state -> state.run.paidFor(left.number(state).times(right.number(state)));
          case DIV ->
              state ->
                  state
                      .run
                      .paidFor(left.number(state))
                      .over(divisor(e, right.number(state), state));
          default ->
              state ->
                  state
                      .run
                      .paidFor(left.number(state))
                      .modulo(divisor(e, right.number(state), state));
        };
    if (type == Type.Basic.INT) {
      return number;
    }
    ObligationKind kind =
        type == Type.Basic.ORDINAL
            ? ObligationKind.ORDINAL_UNDERFLOW
            : e.op() == BinaryOp.ADD ? ObligationKind.CHAR_OVERFLOW : ObligationKind.CHAR_UNDERFLOW;
    return state -> {
      Value result = number.value(state);
      if (!unit.types().has(type, result, state)) {
        throw state.violation(kind, e.span(), e);
      }
      return result;
    };
  }

  private static IntValue divisor(Expr.Binary e, IntValue divisor, Activation state) {
    if (divisor.signum() == 0) {
      throw state.violation(ObligationKind.ZERO_DIVISOR, e.span(), e);
    }
    return divisor;
  }

  private static Evaluable onReals(Expr.Binary e, Evaluable left, Evaluable right) {
    return state -> {
      RealValue a = (RealValue) left.value(state);
      RealValue b = (RealValue) right.value(state);
      state.run.spend(a.parts() + (long) b.parts());
      if (e.op() == BinaryOp.DIV && b.equals(RealValue.ZERO)) {
        throw state.violation(ObligationKind.ZERO_DIVISOR, e.span(), e);
      }
      return switch (e.op()) {
        case ADD -> a.plus(b);
        case SUB -> a.minus(b);
        case MUL -> a.times(b);
        default -> a.over(b);
      };
    };
  }

  private static Evaluable onBits(Expr.Binary e, int width, Evaluable left, Evaluable right) {
    BitOperators bits = new BitOperators(width);
    BinaryOp op = e.op();
    return state -> {
      IntValue a = left.number(state);
      IntValue b = right.number(state);
      if (op == BinaryOp.SHIFT_LEFT || op == BinaryOp.SHIFT_RIGHT) {
        requireAmount(e, b, width, state);
      }
      return bits.apply(op, a, op == BinaryOp.DIV || op == BinaryOp.MOD ? divisor(e, b, state) : b);
    };
  }

  Evaluable rotation(Expr.Builtin e) {
    int width = ((Type.BitVector) unit.base(e.receiver())).width();
    BitOperators bits = new BitOperators(width);
    Evaluable value = unit.compile(e.receiver());
    Evaluable amount = unit.compile(e.arguments().get(0));
    return state -> {
      IntValue rotated = value.number(state);
      IntValue by = amount.number(state);
      requireAmount(e, by, width, state);
      return bits.rotate(rotated, (int) by.clamped(), e.member() == Expr.BuiltinMember.ROTATE_LEFT);
    };
  }

  private static void requireAmount(Expr e, IntValue amount, int width, Activation state) {
    if (amount.signum() < 0 || amount.clamped() > width) {
      throw state.violation(
          amount.signum() < 0 ? ObligationKind.SHIFT_NEGATIVE : ObligationKind.SHIFT_WIDTH,
          e.span(),
          e);
    }
  }
}
