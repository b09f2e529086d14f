package dtac.eval.input;

import static java.util.Objects.requireNonNull;

import dtac.eval.Inputs;
import dtac.eval.Interpreter;
import dtac.eval.claims.Culprit;
import dtac.eval.compile.Inspector;
import dtac.eval.operators.CollectionOperators;
import dtac.eval.state.Activation;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.types.TypeModel;
import dtac.eval.value.BagValue;
import dtac.eval.value.BoolValue;
import dtac.eval.value.IntValue;
import dtac.eval.value.MapValue;
import dtac.eval.value.RealValue;
import dtac.eval.value.SeqValue;
import dtac.eval.value.Value;
import dtac.eval.value.ValueOrder;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Changes inputs so that one false part of their precondition becomes true. Another may then be
 * false.
 */
final class Mender {
  private static final int STEPS = 20_000;
  private final Drawer drawer;
  private final TypeModel types;
  private final Handles handles;
  private final Inspector inspector;

  Mender(Interpreter interpreter, Inputs inputs, Activation state, Drawer drawer) {
    this.drawer = drawer;
    this.types = interpreter.types();
    this.handles = new Handles(inputs, types, drawer);
    this.inspector = interpreter.inspect(state, drawer, STEPS);
  }

  long spent() {
    return inspector.state().run.spent();
  }

  /** Null if it finds nothing to change. */
  @Nullable Inputs mend(Expr clause) {
    Culprit culprit =
        Culprit.of(
            clause,
            inspector,
            () -> drawer.random.nextInt(3) == 0 ? Culprit.Side.LEFT : Culprit.Side.RIGHT);
    try {
      boolean aimed = drawer.random.nextInt(12) > 0 && aim(culprit);
      return aimed
              || redraw(culprit.term(), culprit.scope())
              || redraw(clause, new Culprit.Scope(inspector, null, null))
          ? handles.inputs()
          : null;
    } catch (Undecided | Abandoned | Violation none) {
      return null;
    }
  }

  private boolean aim(Culprit culprit) {
    if (culprit.term() instanceof Expr.Binary e
        && e.op().compareTo(BinaryOp.EQ) >= 0
        && e.op().compareTo(BinaryOp.DISJOINT) <= 0) {
      BinaryOp op = culprit.wanted() ? e.op() : opposite(e.op());
      // What is defined by an equation, or gathers objects, usually stands left of == and right of
      // in.
      boolean leftFirst =
          drawer.random.nextInt(8)
              < (op == BinaryOp.EQ
                  ? 6
                  : types.traits.mayShowReferences(e.right().type())
                          && op != BinaryOp.GE
                          && op != BinaryOp.GT
                      ? 0
                      : 4);
      return op != null
          && (change(e, op, leftFirst, culprit.scope())
              || change(e, op, !leftFirst, culprit.scope()));
    }
    Handle truth =
        culprit.term() instanceof Expr.Binary ? null : handles.of(culprit.term(), culprit.scope());
    if (truth != null) {
      truth.store().accept(BoolValue.of(culprit.wanted()));
    }
    return truth != null;
  }

  private static @Nullable BinaryOp opposite(BinaryOp op) {
    return switch (op) {
      case EQ -> BinaryOp.NE;
      case NE -> BinaryOp.EQ;
      case LT -> BinaryOp.GE;
      case LE -> BinaryOp.GT;
      case GT -> BinaryOp.LE;
      case GE -> BinaryOp.LT;
      case IN -> BinaryOp.NOT_IN;
      case NOT_IN -> BinaryOp.IN;
      default -> null;
    };
  }

  private boolean change(Expr.Binary e, BinaryOp op, boolean left, Culprit.Scope scope) {
    Handle handle = handles.of(left ? e.left() : e.right(), scope);
    Value wanted =
        handle == null
            ? null
            : solve(op, left, handle, scope.inspector().value(left ? e.right() : e.left()));
    if (handle != null && wanted != null) {
      handle.store().accept(wanted);
    }
    return wanted != null;
  }

  /** A value for one side of a relation that makes it hold; null if there is no plain one. */
  private @Nullable Value solve(BinaryOp op, boolean left, Handle side, Value other) {
    Value now = side.value();
    return switch (op) {
      case EQ -> other;
      case LT, LE, GT, GE ->
          beyond(
              side,
              other,
              (op == BinaryOp.GT || op == BinaryOp.GE) == left,
              op == BinaryOp.LT || op == BinaryOp.GT);
      case IN ->
          left
              ? (CollectionOperators.members(other).isEmpty()
                  ? null
                  : drawer.pick(CollectionOperators.members(other)))
              : with(side, other);
      case NOT_IN ->
          left
              ? drawer.draw(side.type())
              : now instanceof SeqValue seq
                  ? SeqValue.of(
                      seq.elements().stream()
                          .filter(each -> !ValueOrder.equal(each, other))
                          .toList())
                  : now instanceof BagValue bag
                      ? bag.withCount(other, 0)
                      : now instanceof MapValue map
                          ? map.without(key -> ValueOrder.equal(key, other))
                          : null;
      case DISJOINT ->
          now instanceof BagValue bag && other instanceof BagValue taken
              ? bag.difference(taken)
              : null;
      default -> drawer.draw(side.type());
    };
  }

  private @Nullable Value with(Handle collection, Value element) {
    if (collection.value() instanceof SeqValue seq) {
      return seq.size() == 0
          ? SeqValue.of(List.of(element))
          : seq.with(drawer.random.nextInt(seq.size()), element);
    }
    if (collection.value() instanceof MapValue map
        && types.base(collection.type()) instanceof Type.MapOf type) {
      return map.with(element, drawer.draw(type.value()));
    }
    return collection.value() instanceof BagValue bag ? bag.withCount(element, 1) : null;
  }

  private @Nullable Value beyond(Handle side, Value bound, boolean above, boolean strictly) {
    IntValue gap =
        IntValue.of(
            ((strictly ? 1L : 0) + (drawer.random.nextBoolean() ? 0 : drawer.random.nextInt(4)))
                * (above ? 1 : -1));
    if (bound instanceof IntValue number) {
      return number.plus(gap);
    }
    if (bound instanceof RealValue number) {
      return number.plus(RealValue.of(gap));
    }
    if (side.value() instanceof BagValue bag && bound instanceof BagValue other) {
      return above ? bag.union(other) : bag.intersection(other);
    }
    return side.value() instanceof SeqValue seq && bound instanceof SeqValue other
        ? (above ? other.concat(seq) : other.slice(0, drawer.random.nextInt(other.size() + 1)))
        : null;
  }

  /** Draws anew some part of the inputs that a term, or a call on the way to it, looks at. */
  private boolean redraw(Expr term, Culprit.Scope scope) {
    List<Expr> parts = new ArrayList<>(TermParts.all(term));
    parts.removeIf(
        each ->
            !(each instanceof Expr.Var
                || each instanceof Expr.Field
                || each instanceof Expr.Index
                || each instanceof Expr.Destruct));
    while (!parts.isEmpty()) {
      Handle handle = handles.of(parts.remove(drawer.random.nextInt(parts.size())), scope);
      if (handle != null) {
        handle.store().accept(drawer.draw(handle.type()));
        return true;
      }
    }
    return scope.call() != null && redraw(scope.call(), requireNonNull(scope.caller()));
  }
}
