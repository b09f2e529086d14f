package dtac.mapping.claim;

import dtac.front.analysis.Walker;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What a statement may change, and so which facts it may end. */
final class Disturbance extends Walker {
  private final Program program;
  private final Set<Variable> assigned = new HashSet<>();
  private boolean writesHeap;
  private boolean allocates;

  Disturbance(Program program, Stmt statement) {
    this.program = program;
    stmt(statement);
  }

  /** Whether a term may have another value in another heap. */
  static boolean readsHeap(Expr e) {
    boolean reads =
        e instanceof Expr.Index index
            ? !isValue(index.collection())
            : e instanceof Expr.Slice slice
                ? !isValue(slice.collection())
                : e instanceof Expr.Field
                    || e instanceof Expr.Call
                    || e instanceof Expr.Apply
                    || e instanceof Expr.FunctionValue
                    || e instanceof Expr.Lambda
                    || e instanceof Expr.Unchanged
                    || (e instanceof Expr.Builtin builtin
                        && builtin.receiver().type() instanceof Type.Arrow)
                    || (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.ALLOCATED);
    return reads
        || (!(e instanceof Expr.Old)
            && Walker.children(e).stream().anyMatch(Disturbance::readsHeap));
  }

  private static boolean isValue(Expr collection) {
    return collection.type() instanceof Type.Collection || collection.type() instanceof Type.MapOf;
  }

  boolean mayEnd(Expr fact) {
    return (writesHeap && readsHeap(fact))
        || (allocates && mayRangeOverObjects(fact))
        || !Collections.disjoint(TermParts.free(fact), assigned);
  }

  private static boolean mayRangeOverObjects(Expr fact) {
    return TermParts.bound(fact).stream()
            .anyMatch(variable -> !(variable.type() instanceof Type.Basic))
        || TermParts.find(fact, Expr.Unary.class).stream()
            .anyMatch(test -> test.op() == Expr.UnaryOp.ALLOCATED);
  }

  @Override
  public void rhs(Rhs value) {
    allocates |= value.allocated() != null;
    super.rhs(value);
  }

  @Override
  public void stmt(Stmt s) {
    List<Expr> targets =
        s instanceof Stmt.Assign assign
            ? assign.targets()
            : s instanceof Stmt.Call call
                ? call.results()
                : s instanceof Stmt.SuchThat choice ? choice.targets() : List.of();
    for (Expr target : targets) {
      if (target instanceof Expr.Var use) {
        assigned.add(use.variable());
      } else {
        writesHeap = true;
      }
    }
    writesHeap |=
        s instanceof Stmt.Modify
            || s instanceof Stmt.Yield
            || (s instanceof Stmt.Call call
                && !((Member.Callable) program.member(call.target().member()))
                    .contract()
                    .modifies()
                    .isEmpty());
    allocates |= s instanceof Stmt.Call call && !program.member(call.target().member()).ghost();
    // A loop without a body may assign whatever it mentions.
    if ((s instanceof Stmt.While loop && loop.body() == null)
        || (s instanceof Stmt.For counted && counted.body() == null)) {
      writesHeap = true;
      TermParts.find(s, Expr.Var.class).stream()
          .map(Expr.Var::variable)
          .filter(each -> each.kind() != Variable.Kind.IN)
          .forEach(assigned::add);
    }
    super.stmt(s);
  }
}
