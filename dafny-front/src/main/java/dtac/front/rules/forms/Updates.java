package dtac.front.rules.forms;

import dtac.front.rules.base.Rule;
import dtac.front.rules.base.Subject;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.TypeDecl;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The shapes that an assignment, a {@code return}, {@code assigned} and a datatype update may have.
 */
public final class Updates extends Rule {
  public Updates(Subject subject) {
    super(subject);
  }

  @Override
  public void stmt(Stmt s) {
    if (s instanceof Stmt.Return exit) {
      produced(exit.assignment());
    } else if (s instanceof Stmt.Yield exit) {
      produced(exit.assignment());
    } else if (s instanceof Stmt.Assign assign && assign.values().size() > 1) {
      assign.values().stream()
          .filter(value -> value instanceof Rhs.NewObject object && object.initializer() != null)
          .findFirst()
          .ifPresent(
              value ->
                  error(
                      value.span(),
                      "an update statement is allowed an effectful RHS only if there is just one RHS"));
    } else if (s instanceof Stmt.SuchThat choice) {
      Set<Integer> seen = new HashSet<>();
      for (Expr target : choice.targets()) {
        if (target instanceof Expr.Var use && !seen.add(use.variable().index())) {
          error(
              use.span(),
              "variable '"
                  + use.variable().name()
                  + "' occurs more than once as left-hand side of :|");
        }
      }
    }
    super.stmt(s);
  }

  /** What follows {@code return} or {@code yield} changes nothing that existed before. */
  private void produced(@Nullable Stmt assignment) {
    if (assignment instanceof Stmt.Call call) {
      error(call.span(), "cannot have method call in return statement.");
    } else if (assignment instanceof Stmt.Assign assign
        && assign.values().get(0) instanceof Rhs.NewObject object
        && object.initializer() != null
        && program.member(object.initializer().target().member())
            instanceof Member.Method initializer
        && initializer.contract().modifies().stream()
            .anyMatch(frame -> !(frame.objects() instanceof Expr.This))) {
      error(object.span(), "can only have initialization methods which modify at most 'this'.");
    }
  }

  @Override
  public void expr(Expr e) {
    if (e instanceof Expr.Unary test
        && test.op() == Expr.UnaryOp.ASSIGNED
        && !(test.operand() instanceof Expr.Var || test.operand() instanceof Expr.Field)) {
      error(e.span(), "the argument of 'assigned' must be the name of a variable");
    }
    TypeDecl.Datatype datatype =
        e instanceof Expr.DatatypeUpdate ? traits.datatype(e.type()) : null;
    if (datatype != null && e instanceof Expr.DatatypeUpdate update) {
      for (TypeDecl.Constructor constructor : datatype.constructors()) {
        List<String> names =
            constructor.fields().stream().map(field -> field.variable().name()).toList();
        if (names.containsAll(update.fields())
            && names.stream().anyMatch(name -> name.startsWith("#"))) {
          error(
              e.span(),
              "candidate result constructor '"
                  + constructor.name()
                  + "' has an anonymous parameter, so it cannot be used in a datatype update expression");
        }
      }
    }
    super.expr(e);
  }
}
