package dtac.front.rules.recursion;

import dtac.front.analysis.Walker;
import dtac.front.analysis.graph.CallGraph;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Attribute;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Id;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;

/** Non-termination is declared, and no recursion escapes the termination checks. */
public final class Termination extends Rule {
  private final boolean mayDiverge;
  private Id caller;

  public Termination(Subject subject) {
    super(subject);
    this.caller = declaration.id();
    this.mayDiverge =
        declaration instanceof Member.Method method && method.contract().decreases().unbounded();
  }

  @Override
  public void check() {
    if (declaration instanceof Member.Callable callable) {
      Decreases decreases = callable.contract().decreases();
      if (decreases.unbounded() && (callable.ghost() || callable instanceof Member.Function)) {
        error(callable.span(), "'decreases *' is allowed only on methods that are not ghost");
      }
      for (Expr measure : decreases.measures()) {
        measure(measure);
      }
    }
    super.check();
  }

  private void measure(Expr e) {
    if (e instanceof Expr.Call call && call.target().member().equals(declaration.id())) {
      error(e.span(), "a decreases clause is not allowed to call the enclosing function");
    }
    for (Expr child : Walker.children(e)) {
      measure(child);
    }
  }

  @Override
  public void attribute(Attribute attribute) {}

  @Override
  public void byMethod(Member.ByMethod method) {
    caller = CallGraph.byMethod(declaration.id());
    super.byMethod(method);
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.FunctionValue value) {
      Id function = value.target().member();
      if (graph.sameCycle(caller, function)
          || (ghosts.isCompiled(e) && graph.sameCycle(caller, CallGraph.byMethod(function)))) {
        error(
            e.span(),
            "cannot use naked function in recursive setting. Possible solution: eta expansion.");
      }
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (!mayDiverge && isEndless(s)) {
      error(
          s.span(),
          "a possibly infinite loop is allowed only if the enclosing method is declared (with 'decreases *') to be possibly non-terminating");
    } else if (!mayDiverge
        && s instanceof Stmt.Call call
        && program.member(call.target().member()) instanceof Member.Method callee
        && callee.contract().decreases().unbounded()) {
      error(
          s.span(),
          "a call to a possibly non-terminating method is allowed only if the calling method is also declared (with 'decreases *') to be possibly non-terminating");
    }
    super.stmt(s);
  }

  private static boolean isEndless(Stmt s) {
    Stmt.LoopHead head = loopHead(s);
    return head != null
        && (head.decreases().unbounded()
            || (s instanceof Stmt.For loop
                && loop.end() == null
                && head.decreases().measures().isEmpty()));
  }
}
