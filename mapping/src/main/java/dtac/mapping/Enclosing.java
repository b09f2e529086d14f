package dtac.mapping;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements and expressions of a declaration around a place, innermost first. */
final class Enclosing extends Walker {
  private final Span place;
  private final Deque<Object> nodes = new ArrayDeque<>();

  Enclosing(Declaration declaration, Span place) {
    this.place = place;
    declaration(declaration);
  }

  /** The innermost of a class; null if there is none. */
  <T> @Nullable T nearest(Class<T> kind) {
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
}
