package dtac.front.rules.recursion;

import dtac.front.analysis.Walker;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.front.typed.Target;
import dtac.front.typed.Type;
import dtac.front.typed.TypeParameter;
import dtac.front.typed.Variable;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A member marked {@code {:tailrecursion}} calls itself only as the last thing that it does. */
public final class TailCalls extends Rule {
  /** The calls of the member, in expressions or statements, that are in a tail position. */
  private final Set<Target> last = Collections.newSetFromMap(new IdentityHashMap<>());

  public TailCalls(Subject subject) {
    super(subject);
  }

  @Override
  public void check() {
    if (!has("tailrecursion")
        || !(declaration instanceof Member.Callable member)
        || !hasBody(member)) {
      return;
    }
    if (Ghosts.isGhostMember(member)) {
      error(member.span(), "tail recursion can be specified only for compiled members");
    } else if (graph.component(member.id()).size() > 1) {
      error(member.span(), "tail recursion cannot be specified for mutually recursive members");
    } else if (member instanceof Member.Method method) {
      ending(Objects.requireNonNull(method.body()), true);
      optional(method.body());
    } else if (member instanceof Member.Function function && function.byMethod() == null) {
      result(Objects.requireNonNull(function.body()));
      optional(function.body());
    }
  }

  /** Notes the tail calls of a statement, and tells whether its start is still a tail position. */
  private boolean ending(Stmt s, boolean atEnd) {
    if (ghosts.isGhost(s)) {
      return atEnd;
    } else if (s instanceof Stmt.Block block) {
      return ending(block.statements(), atEnd);
    } else if (s instanceof Stmt.Return exit) {
      return exit.assignment() == null || ending(exit.assignment(), true);
    } else if (s instanceof Stmt.Labelled labelled) {
      return ending(labelled.statement(), atEnd);
    } else if (s instanceof Stmt.WithProof proved) {
      return ending(proved.statement(), atEnd);
    } else if (s instanceof Stmt.Declare declare) {
      return declare.initializer() == null ? atEnd : ending(declare.initializer(), atEnd);
    } else if (s instanceof Stmt.Call call && atEnd) {
      last.add(call.target());
    } else if (s instanceof Stmt.If branch) {
      ending(branch.then(), atEnd);
      if (branch.otherwise() != null) {
        ending(branch.otherwise(), atEnd);
      }
    } else if (s instanceof Stmt.IfCase choice) {
      choice.alternatives().forEach(arm -> ending(arm.body(), atEnd));
    } else if (s instanceof Stmt.Match match) {
      match.cases().forEach(arm -> ending(arm.body(), atEnd));
    }
    return false;
  }

  private boolean ending(List<Stmt> statements, boolean atEnd) {
    boolean tail = atEnd;
    for (int i = statements.size() - 1; i >= 0; i--) {
      tail = ending(statements.get(i), tail);
    }
    return tail;
  }

  /** Notes the tail calls of an expression, and those whose result is only accumulated. */
  private void result(Expr e) {
    if (e instanceof Expr.Call call) {
      last.add(call.target());
    } else if (e instanceof Expr.Conditional branch) {
      result(branch.then());
      result(branch.otherwise());
    } else if (e instanceof Expr.Match match) {
      match.cases().forEach(arm -> result(arm.body()));
    } else if (e instanceof Expr.Let let) {
      result(let.body());
    } else if (e instanceof Expr.LetSuchThat let) {
      result(let.body());
    } else if (e instanceof Expr.WithStatement prefixed) {
      result(prefixed.value());
    } else if (e instanceof Expr.Binary binary
        && (binary.op() == BinaryOp.ADD
            || binary.op() == BinaryOp.MUL
            || binary.op() == BinaryOp.SUB)) {
      if (!recurses(binary.right())) {
        result(binary.left());
      } else if (!recurses(binary.left()) && binary.op() != BinaryOp.SUB) {
        result(binary.right());
      }
    }
  }

  private boolean recurses(Expr e) {
    return isRecursiveCall(e) || Walker.children(e).stream().anyMatch(this::recurses);
  }

  private boolean isRecursiveCall(Expr e) {
    return e instanceof Expr.Call call
        && call.target().member().equals(declaration.id())
        && ghosts.isCompiled(e);
  }

  @Override
  public void expr(Expr e) {
    if (isRecursiveCall(e) && !last.contains(((Expr.Call) e).target())) {
      error(e.span(), "this recursive call is neither a tail call nor a simple accumulating one");
    }
    super.expr(e);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Call call && call.target().member().equals(declaration.id())) {
      String flaw = flaw(call, (Member.Method) declaration);
      if (flaw != null) {
        error(s.span(), "this recursive call is not a tail call, because " + flaw);
      }
    }
    super.stmt(s);
  }

  private @Nullable String flaw(Stmt.Call call, Member.Method method) {
    if (!last.contains(call.target())) {
      return "compiled code may follow it";
    }
    for (int i = 0; i < method.results().size(); i++) {
      Variable result = method.results().get(i);
      if (!result.ghost()
          && !(call.results().get(i) instanceof Expr.Var use
              && use.variable().index() == result.index())) {
        return "its result does not go to the out-parameter '" + result.name() + "'";
      }
    }
    List<Type> arguments = call.target().typeArguments();
    List<Type> own = method.typeParameters().stream().<Type>map(TypeParameter::type).toList();
    return arguments.subList(arguments.size() - own.size(), arguments.size()).equals(own)
        ? null
        : "it changes the type arguments";
  }
}
