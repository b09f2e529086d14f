package dtac.mapping.claim;

import dtac.front.analysis.Walker;
import dtac.front.term.TermParts;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.Variable;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** What a statement may change, and so which facts it may end. */
final class Disturbance extends Walker {
  private final Program program;
  private final Set<Variable> assigned = new HashSet<>();
  private boolean writesHeap;
  private boolean allocates;
  private boolean yields;
  private boolean looksAtReads;

  Disturbance(Program program, Stmt statement) {
    this.program = program;
    stmt(statement);
  }

  /** One that knows that a function without a {@code reads} clause is the same in any heap. */
  static Disturbance exact(Program program, Stmt statement) {
    Disturbance result = new Disturbance(program, statement);
    result.looksAtReads = true;
    return result;
  }

  /** Whether a term speaks of an earlier state. */
  static boolean isOfTwoStates(Program program, Expr term) {
    return TermParts.all(term).stream()
        .anyMatch(
            e ->
                e instanceof Expr.Old
                    || e instanceof Expr.Fresh
                    || e instanceof Expr.Unchanged
                    || (e instanceof Expr.Call call
                        && callee(program, call.target()).flavour() == Member.Flavour.TWO_STATE)
                    || (e instanceof Expr.FunctionValue value
                        && callee(program, value.target()).flavour() == Member.Flavour.TWO_STATE));
  }

  private static Member.Callable callee(Program program, Target target) {
    return (Member.Callable) program.member(target.member());
  }

  /** Whether a term may have another value in another heap. */
  static boolean readsHeap(Expr e) {
    return readsHeap(e, call -> true);
  }

  private static boolean readsHeap(Expr e, Predicate<Expr.Call> mayRead) {
    boolean reads =
        e instanceof Expr.Index index
            ? !isValue(index.collection())
            : e instanceof Expr.Slice slice
                ? !isValue(slice.collection())
                : e instanceof Expr.Field
                    || (e instanceof Expr.Call call && mayRead.test(call))
                    || e instanceof Expr.Apply
                    || e instanceof Expr.FunctionValue
                    || e instanceof Expr.Lambda
                    || e instanceof Expr.Unchanged
                    || (e instanceof Expr.Builtin builtin
                        && builtin.receiver().type() instanceof Type.Arrow)
                    || (e instanceof Expr.Unary unary && unary.op() == Expr.UnaryOp.ALLOCATED);
    return reads
        || (!(e instanceof Expr.Old)
            && Walker.children(e).stream().anyMatch(child -> readsHeap(child, mayRead)));
  }

  private static boolean isValue(Expr collection) {
    return collection.type() instanceof Type.Collection || collection.type() instanceof Type.MapOf;
  }

  boolean mayEnd(Expr fact) {
    return mayEnd(fact, Set.of());
  }

  /** The same, if the assignments to some variables are made up for. */
  boolean mayEnd(Expr fact, Set<Variable> followed) {
    return (writesHeap
            && readsHeap(
                fact,
                call ->
                    !looksAtReads || !callee(program, call.target()).contract().reads().isEmpty()))
        || (allocates && mayRangeOverObjects(fact))
        || (yields && isOfTwoStates(program, fact))
        || (!assigned.isEmpty()
            && TermParts.free(fact).stream()
                .anyMatch(each -> assigned.contains(each) && !followed.contains(each)));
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
    yields |= s instanceof Stmt.Yield;
    allocates |=
        s instanceof Stmt.Yield
            || (s instanceof Stmt.Call call
                && program.member(call.target().member()) instanceof Member.Method callee
                && callee.kind() != Member.MethodKind.LEMMA);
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
