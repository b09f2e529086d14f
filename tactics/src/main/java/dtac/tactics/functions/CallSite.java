package dtac.tactics.functions;

import dtac.front.analysis.Walker;
import dtac.front.source.Span;
import dtac.front.syntax.Expression;
import dtac.front.syntax.Node;
import dtac.front.syntax.Statement;
import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.tactics.code.Scopes;
import dtac.tactics.code.Trees;
import dtac.tactics.edit.Draft;
import dtac.tactics.edit.Routine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A statement that calls a member, as the resolver has understood it.
 *
 * @param actuals the assigned targets, the receiver and the arguments
 * @param formals what the callee calls each of those
 */
record CallSite(Routine callee, List<Node> actuals, List<Node> formals) {

  /** Null if the node is no such statement of a draft that resolves. */
  static @Nullable CallSite of(Node written, Draft draft) {
    Node statement = Trees.unlabelled(written);
    Draft origin = draft.origin(statement);
    boolean simple =
        statement instanceof Statement.Call
            || statement instanceof Statement.Assign
            || statement instanceof Statement.Declare
            || statement instanceof Statement.Return;
    Declaration caller = simple && origin != null ? Locals.typed(origin, statement.span()) : null;
    if (origin == null || caller == null) {
      return null;
    }
    List<CallSite> found = new ArrayList<>();
    Span span = statement.span();
    new Walker() {
      @Override
      public void stmt(Stmt s) {
        boolean inside = span.start() <= s.span().centre() && s.span().centre() < span.end();
        if (inside && s instanceof Stmt.Call call) {
          add(origin, call.results(), call.target(), call.arguments(), null, found);
        } else if (inside && s instanceof Stmt.Assign assign && assign.values().size() == 1) {
          Rhs value = assign.values().get(0);
          if (value instanceof Rhs.NewObject object && object.initializer() != null) {
            Stmt.Call call = object.initializer();
            add(origin, List.of(), call.target(), call.arguments(), assign.targets().get(0), found);
          } else if (value instanceof Rhs.Value plain && plain.value() instanceof Expr.Call call) {
            add(origin, assign.targets(), call.target(), call.arguments(), null, found);
          }
        } else {
          super.stmt(s);
        }
      }
    }.declaration(caller);
    return found.isEmpty() ? null : found.get(0);
  }

  private static void add(
      Draft draft,
      List<Expr> results,
      Target target,
      List<Expr> arguments,
      @Nullable Expr created,
      List<CallSite> found) {
    Routine callee = draft.outline().named(target.member().toString());
    if (callee == null || callee.results().size() != results.size()) {
      return;
    }
    CallSite site = new CallSite(callee, new ArrayList<>(), new ArrayList<>());
    Set<String> assigned = new HashSet<>();
    for (int i = 0; i < results.size(); i++) {
      site.pair(results.get(i), callee.results().get(i), Set.of());
      if (results.get(i) instanceof Expr.Var use) {
        assigned.add(use.variable().name());
      }
    }
    Expr receiver = created != null ? created : target.receiver();
    if (receiver != null) {
      site.pair(receiver, Trees.expression("this"), assigned);
    }
    for (int i = 0; i < arguments.size() && i < callee.parameters().size(); i++) {
      site.pair(arguments.get(i), callee.parameters().get(i), assigned);
    }
    found.add(site);
  }

  /** An argument that mentions an assigned variable means something else after the call. */
  private void pair(Expr actual, Node formal, Set<String> assigned) {
    String text =
        actual instanceof Expr.Var use
            ? use.variable().name()
            : actual instanceof Expr.This ? "this" : Trees.text(actual.span());
    if (actual instanceof Expr.DefaultArgument || text.isEmpty() || text.startsWith("_")) {
      return;
    }
    Expression code = Trees.expression(text);
    if (Collections.disjoint(Scopes.free(code), assigned)) {
      actuals.add(code);
      formals.add(formal);
    }
  }
}
