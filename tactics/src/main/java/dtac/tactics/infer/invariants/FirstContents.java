package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.equal;
import static dtac.front.term.Formula.old;

import dtac.front.term.Instantiation;
import dtac.front.term.Rewriting;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the elements that a promise is about hold until the loop comes to them. */
record FirstContents(LoopSite loop) {
  /**
   * The promise with the first value of each element in place of the promised one; null if it has
   * none.
   */
  static @Nullable Expr of(LoopSite loop, Expr promise) {
    FirstContents contents = new FirstContents(loop);
    Expr untouched =
        !(promise instanceof Expr.Quantifier all && all.universal())
            ? promise
            : Rewriting.rewrite(
                promise,
                (part, parent) -> {
                  if (part instanceof Expr.Binary equation
                      && equation.op() == BinaryOp.EQ
                      && equation.left() instanceof Expr.Index cell
                      && loop.outermost()
                          .mayChange(cell.collection() instanceof Expr.Index row ? row : cell)) {
                    Expr first = contents.at(cell);
                    return first == null ? null : equal(cell, first);
                  }
                  return null;
                });
    return untouched.equals(promise) ? null : untouched;
  }

  private @Nullable Expr at(Expr.Index cell) {
    Expr row = cell.collection();
    LoopSite top = loop.outermost();
    if (loop.member.terms.base(row) instanceof Type.Array) {
      return top.writes.stream()
              .noneMatch(
                  write ->
                      write.target() instanceof Expr.Index written
                          && written.collection().equals(row))
          ? null
          : loop.member.parameters.contains(row)
              ? (cell.indices().size() > 1 ? old(cell) : null)
              : applied(initializer(row), cell.indices());
    }
    Expr first =
        row instanceof Expr.Index outer
            ? at(outer)
            : top.changed.contains(row) ? top.start(row) : null;
    if (first instanceof Expr.SeqConstruction made) {
      return applied(made.function(), cell.indices());
    }
    return first == null || Bodies.names(first).isEmpty()
        ? null
        : loop.member.terms.element(first, cell.indices().get(0));
  }

  private @Nullable Expr initializer(Expr array) {
    for (Stmt.Assign assign : Bodies.statements(loop.member.body, Stmt.Assign.class)) {
      if (Rewriting.plain(assign.targets().get(0)).equals(array)
          && assign.values().get(0) instanceof Rhs.NewArray made
          && made.function() != null) {
        return Rewriting.plain(made.function());
      }
    }
    return null;
  }

  private static @Nullable Expr applied(@Nullable Expr function, List<Expr> indices) {
    if (!(function instanceof Expr.Lambda lambda && lambda.parameters().size() == indices.size())) {
      return null;
    }
    Map<Variable, Expr> values = new HashMap<>();
    IntStream.range(0, indices.size())
        .forEach(i -> values.put(lambda.parameters().get(i), indices.get(i)));
    return Instantiation.substitute(lambda.body(), values);
  }
}
