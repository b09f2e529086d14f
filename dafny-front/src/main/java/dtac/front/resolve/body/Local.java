package dtac.front.resolve.body;

import dtac.front.source.Span;
import dtac.front.typed.Expr;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A variable whose type may still be under inference. */
public final class Local implements Supplier<Variable> {
  public final Span span;
  final String name;
  public final Type type;
  final Variable.Kind kind;
  private final Body body;
  private final int index;
  private final boolean ghost;
  private @Nullable Variable variable;

  public Local(Body body, Span span, String name, Type type, boolean ghost, Variable.Kind kind) {
    this.body = body;
    this.span = span;
    this.name = name;
    this.type = type;
    this.ghost = ghost;
    this.kind = kind;
    this.index = body.nextIndex();
  }

  @Override
  public Variable get() {
    if (variable != null) {
      return variable;
    }
    Type solved = body.inference.solution(type);
    if (solved == null) {
      throw body.reject(
          span,
          kind == Variable.Kind.BOUND
              ? "type of bound variable '"
                  + name
                  + "' could not be determined; please specify the type explicitly"
              : "the type of this variable is underspecified");
    }
    return withType(solved);
  }

  /** Gives the variable its final type without asking inference. */
  public Variable withType(Type finished) {
    variable = new Variable(span, name, index, finished, ghost, kind);
    return variable;
  }

  public ExprDraft use(Span at) {
    return new ExprDraft(type, () -> new Expr.Var(at, get().type(), get()));
  }

  boolean isTyped() {
    return variable != null;
  }
}
