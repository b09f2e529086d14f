package dtac.mapping.claim;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.term.Instantiation;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements and expressions of a declaration around a place, innermost first. */
public final class Enclosing extends Walker {
  private final Span place;
  private final Deque<Object> nodes = new ArrayDeque<>();

  public Enclosing(Declaration declaration, Span place) {
    this.place = place;
    declaration(declaration);
  }

  /** The innermost of a class; null if there is none. */
  public <T> @Nullable T nearest(Class<T> kind) {
    return all(kind).stream().findFirst().orElse(null);
  }

  <T> List<T> all(Class<T> kind) {
    return nodes.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  @Override
  public void stmt(Stmt s) {
    note(s, s.span());
    super.stmt(s);
  }

  @Override
  public void expr(Expr e) {
    note(e, e.span());
    super.expr(e);
  }

  private void note(Object node, Span span) {
    if (span.start() <= place.centre() && place.centre() < span.end()) {
      nodes.push(node);
    }
  }

  /** A call of a function or method. */
  record Use(Target target, List<Expr> arguments) {
    Member.Callable callee(Program program) {
      return (Member.Callable) program.member(target.member());
    }

    /** What puts the callee's terms into the caller's. */
    Instantiation actuals(Program program) {
      return Instantiation.at(program, target, arguments);
    }
  }

  /** The call that is reported at the place; null if there is none. */
  @Nullable Use use() {
    Expr.Call function = nearest(Expr.Call.class);
    Stmt.Call method = nearest(Stmt.Call.class);
    if (function != null && function.span().centre() == place.centre()) {
      return new Use(function.target(), function.arguments());
    }
    return method != null && method.span().centre() == place.centre()
        ? new Use(method.target(), method.arguments())
        : null;
  }
}
