package dtac.eval.claims;

import dtac.eval.compile.Inspector;
import dtac.eval.state.Violation;
import dtac.eval.stop.Abandoned;
import dtac.eval.stop.Undecided;
import dtac.eval.value.BoolValue;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Type;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of a formula that does not have the truth value that is wanted of it. */
public record Culprit(Expr term, boolean wanted, Scope scope) {
  private static final int DEEPEST = 200;

  /**
   * The state of the declaration that a part stands in.
   *
   * @param call that which has led there, in the caller's scope; null for the formula's own
   */
  public record Scope(Inspector inspector, Expr.@Nullable Call call, @Nullable Scope caller) {}

  /** What to do where either of two parts could set a formula right. */
  public enum Side {
    NEITHER,
    LEFT,
    RIGHT
  }

  /**
   * Goes from a false formula through connectives, predicates and quantifiers, as far as one part
   * is to blame.
   */
  public static Culprit of(Expr formula, Inspector inspector, Supplier<Side> either) {
    Culprit culprit = new Culprit(formula, true, new Scope(inspector, null, null));
    try {
      for (int depth = 0; depth < DEEPEST; depth++) {
        Culprit part = culprit.part(either);
        if (part == null) {
          break;
        }
        culprit = part;
      }
    } catch (Undecided | Abandoned | Violation noDeeper) {
      return culprit;
    }
    return culprit;
  }

  private @Nullable Culprit part(Supplier<Side> either) {
    Inspector inspector = scope.inspector;
    if (term instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.NOT) {
      return at(unary.operand(), !wanted);
    }
    if (term instanceof Expr.Binary binary && binary.left().type() == Type.Basic.BOOL) {
      return operand(binary, either);
    }
    if (term instanceof Expr.Conditional choice) {
      return at(
          inspector.value(choice.test()) == BoolValue.TRUE ? choice.then() : choice.otherwise(),
          wanted);
    }
    if (term instanceof Expr.Match match) {
      return at(inspector.branch(match), wanted);
    }
    if (term instanceof Expr.WithStatement prefixed) {
      return at(prefixed.value(), wanted);
    }
    if (term instanceof Expr.Let let) {
      inspector.value(let);
      return at(let.body(), wanted);
    }
    if (term instanceof Expr.Quantifier all && all.universal() == wanted) {
      return inspector.settle(all) ? at(all.body(), wanted) : null;
    }
    if (term instanceof Expr.Call call && call.target().depth() == null) {
      Inspector inner = inspector.enter(call);
      Expr body = ((Member.Function) inner.state().declaration).body();
      return body == null ? null : new Culprit(body, wanted, new Scope(inner, call, scope));
    }
    return null;
  }

  private @Nullable Culprit operand(Expr.Binary e, Supplier<Side> either) {
    if (e.op() == BinaryOp.IFF || e.op() == BinaryOp.EQ || e.op() == BinaryOp.NE) {
      Side side = either.get();
      Expr changed = side == Side.LEFT ? e.left() : e.right();
      return side == Side.NEITHER
          ? null
          : at(changed, scope.inspector.value(changed) != BoolValue.TRUE);
    }
    if (e.op() != BinaryOp.AND && e.op() != BinaryOp.OR && e.op() != BinaryOp.IMPLIES) {
      return null;
    }
    boolean ofLeft = wanted != (e.op() == BinaryOp.IMPLIES);
    if (wanted == (e.op() == BinaryOp.AND)) {
      return scope.inspector.tryValue(e.left()) == BoolValue.of(!ofLeft)
          ? at(e.left(), ofLeft)
          : at(e.right(), wanted);
    }
    Side side = either.get();
    if (side == Side.LEFT) {
      return at(e.left(), ofLeft);
    }
    return side == Side.RIGHT || e.op() == BinaryOp.IMPLIES || !wanted
        ? at(e.right(), wanted)
        : null;
  }

  private Culprit at(Expr part, boolean truth) {
    return new Culprit(part, truth, scope);
  }
}
