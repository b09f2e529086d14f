package dtac.front.analysis.ghost;

import dtac.front.typed.Declaration;
import dtac.front.typed.Expr;
import dtac.front.typed.Kinds;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Ghost inference for the statements that assign. Each method tells whether the statement is ghost.
 */
final class GhostAssignments {
  private final Program program;
  private final Declaration declaration;
  private final Ghosts ghosts;
  private final Compilability expressions;

  /** The variables being declared, which become ghost if their first value is. */
  private final BitSet undecided = new BitSet();

  private boolean inGhostFirstPhase;

  GhostAssignments(
      Program program, Declaration declaration, Ghosts ghosts, Compilability expressions) {
    this.program = program;
    this.declaration = declaration;
    this.ghosts = ghosts;
    this.expressions = expressions;
    this.inGhostFirstPhase =
        declaration instanceof Member.Method method
            && method.kind() == Member.MethodKind.CONSTRUCTOR
            && method.ghost();
  }

  void setUndecided(List<Variable> variables, boolean value) {
    for (Variable variable : variables) {
      undecided.set(variable.index(), value);
    }
  }

  void finishConstruction() {
    inGhostFirstPhase = false;
  }

  boolean assign(Stmt.Assign s, boolean erased) {
    boolean ghost = true;
    for (int i = 0; i < s.targets().size(); i++) {
      ghost &= assign(s, s.targets().get(i), s.values().get(i), erased);
    }
    return ghost;
  }

  private boolean assign(Stmt s, Expr target, Rhs value, boolean erased) {
    if (isUndecided(target) && !isGhost(target) && isGhost(value)) {
      ghosts.makeGhost(((Expr.Var) target).variable());
    }
    Stmt.Call initializer = value instanceof Rhs.NewObject object ? object.initializer() : null;
    if (erased || isGhost(target)) {
      if (!isGhost(target)) {
        ghosts.violation(
            s.span(),
            "assignment to "
                + describe(target)
                + " is not allowed in this context, because "
                + whyErased());
      } else if (initializer != null) {
        call(initializer, true);
      }
      return true;
    }
    expressions.require(target);
    operands(value).forEach(expressions::require);
    if (initializer != null && call(initializer, false)) {
      ghosts.violation(
          value.span(),
          "the result of a ghost constructor can only be assigned to a ghost variable");
    } else if (initializer != null) {
      ghosts.markCompiled(initializer);
    }
    return false;
  }

  private String whyErased() {
    return declaration instanceof Member member && Ghosts.isGhostMember(member)
        ? "this is a ghost " + Kinds.of(member)
        : "the statement is in a ghost context; e.g., it may be guarded by a specification-only expression";
  }

  private static List<Expr> operands(Rhs value) {
    List<Expr> operands = new ArrayList<>();
    if (value instanceof Rhs.Value plain) {
      operands.add(plain.value());
    } else if (value instanceof Rhs.NewArray array) {
      operands.addAll(array.sizes());
      if (array.function() != null) {
        operands.add(array.function());
      }
      if (array.display() != null) {
        operands.addAll(array.display());
      }
    }
    return operands;
  }

  private boolean isGhost(Rhs value) {
    if (value instanceof Rhs.NewObject object && object.initializer() != null) {
      return program.member(object.initializer().target().member()).ghost();
    }
    return operands(value).stream().anyMatch(expressions::isGhost);
  }

  boolean call(Stmt.Call s, boolean erased) {
    Member.Method callee = (Member.Method) program.member(s.target().member());
    if (erased && !callee.ghost()) {
      ghosts.violation(s.span(), "only ghost methods can be called from this context");
      return true;
    }
    if (!callee.ghost()) {
      expressions.require(s.target().receiver());
      for (int i = 0; i < s.arguments().size(); i++) {
        if (!callee.parameters().get(i).variable().ghost()) {
          expressions.require(s.arguments().get(i));
        }
      }
    }
    for (int i = 0; i < s.results().size(); i++) {
      Expr target = s.results().get(i);
      if (isGhost(target)) {
        continue;
      }
      if (!callee.ghost() && !callee.results().get(i).ghost()) {
        expressions.require(target);
      } else if (isUndecided(target)) {
        ghosts.makeGhost(((Expr.Var) target).variable());
      } else {
        ghosts.violation(
            s.span(),
            "actual out-parameter"
                + (s.results().size() == 1 ? "" : " " + i)
                + " is required to be a ghost "
                + (target instanceof Expr.Field ? "field" : "variable"));
      }
    }
    return callee.ghost();
  }

  boolean suchThat(Stmt.SuchThat s, boolean erased) {
    boolean ghost = erased || s.assumed() || s.targets().stream().anyMatch(this::isGhost);
    boolean ghostConstraint = !erased && !s.assumed() && expressions.isGhost(s.constraint());
    for (Expr target : s.targets()) {
      if (erased && !isGhost(target)) {
        ghosts.violation(
            target.span(), "cannot assign to " + describe(target) + " in a ghost context");
      } else if (ghostConstraint && !isGhost(target)) {
        ghosts.violation(
            target.span(),
            describe(target) + " cannot be assigned a value that depends on a ghost");
      }
    }
    if (!ghost && !ghostConstraint) {
      expressions.require(s.constraint());
    }
    return erased || s.targets().stream().allMatch(this::isGhost);
  }

  private boolean isUndecided(Expr target) {
    return target instanceof Expr.Var use && undecided.get(use.variable().index());
  }

  /** A ghost constructor may set the compiled fields of its own object, which is erased whole. */
  private boolean isGhost(Expr target) {
    if (target instanceof Expr.Field field) {
      return program.member(field.target().member()).ghost()
          || (inGhostFirstPhase && field.target().receiver() instanceof Expr.This);
    }
    return target instanceof Expr.Var use && ghosts.isGhost(use.variable());
  }

  private static String describe(Expr target) {
    if (target instanceof Expr.Var) {
      return "non-ghost variable";
    }
    return target instanceof Expr.Field ? "non-ghost field" : "array element";
  }
}
