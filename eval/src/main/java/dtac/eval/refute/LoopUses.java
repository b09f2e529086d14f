package dtac.eval.refute;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A loop, and what it uses from outside.
 *
 * @param terms its variables and the fields of {@code this}, each once
 * @param assigned the variables among them that it assigns
 * @param written the fields and arrays among them that it assigns
 */
record LoopUses(
    Stmt loop, Stmt.LoopHead head, List<Expr> terms, List<Variable> assigned, List<Expr> written) {
  /** The loop with an invariant at a place; null if the declaration has none. */
  static @Nullable LoopUses around(Span invariant, Declaration declaration) {
    List<LoopUses> found = new ArrayList<>();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        Stmt.LoopHead head =
            s instanceof Stmt.While loop
                ? loop.head()
                : s instanceof Stmt.For loop
                    ? loop.head()
                    : s instanceof Stmt.WhileCase loop ? loop.head() : null;
        if (head != null
            && head.invariants().stream()
                .anyMatch(clause -> Counterexample.contains(clause.span(), invariant))) {
          found.add(of(s, head));
        }
        super.stmt(s);
      }
    }.declaration(declaration);
    return found.isEmpty() ? null : found.get(0);
  }

  private static LoopUses of(Stmt loop, Stmt.LoopHead head) {
    Map<String, Expr> terms = new LinkedHashMap<>();
    Set<Variable> inner = new HashSet<>();
    List<Expr> targets = new ArrayList<>();
    new Walker() {
      @Override
      public void variable(Variable variable) {
        if (!(loop instanceof Stmt.For count && count.index().equals(variable))) {
          inner.add(variable);
        }
      }

      @Override
      public void expr(Expr e) {
        String name = nameOf(e);
        if (name != null && !(e instanceof Expr.Var use && inner.contains(use.variable()))) {
          terms.putIfAbsent(name, e);
        }
        super.expr(e);
      }

      @Override
      public void stmt(Stmt s) {
        targets.addAll(
            s instanceof Stmt.Assign assign
                ? assign.targets()
                : s instanceof Stmt.Call call
                    ? call.results()
                    : s instanceof Stmt.SuchThat choice ? choice.targets() : List.of());
        super.stmt(s);
      }
    }.stmt(loop);
    List<Variable> assigned =
        targets.stream()
            .filter(Expr.Var.class::isInstance)
            .map(each -> ((Expr.Var) each).variable())
            .filter(each -> !inner.contains(each))
            .distinct()
            .toList();
    List<Expr> written =
        targets.stream()
            .filter(each -> !(each instanceof Expr.Var))
            .map(each -> each instanceof Expr.Index element ? element.collection() : each)
            .map(each -> terms.get(nameOf(each)))
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return new LoopUses(loop, head, List.copyOf(terms.values()), assigned, written);
  }

  /** That of a variable or of a field of {@code this}; else null. */
  static @Nullable String nameOf(Expr e) {
    return e instanceof Expr.Var use
        ? use.variable().name()
        : e instanceof Expr.Field field && field.target().receiver() instanceof Expr.This
            ? field.target().member().name()
            : null;
  }
}
