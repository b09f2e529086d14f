package dtac.front.lower.check.statements;

import static dtac.ivl.TermFactory.*;

import dtac.front.analysis.Mentions;
import dtac.front.analysis.ghost.Ghosts;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.state.ChangedState;
import dtac.front.lower.check.state.HeapChanges;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.wellformed.FrameChecks;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.ivl.Command;
import dtac.ivl.Commands;
import dtac.ivl.Term;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The statements that change the state as their clauses say: {@code modify} and opaque blocks. */
public final class FramedBlocks {
  private final VariableNames names;
  private final Ghosts ghosts;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final HeapChanges heapChanges;
  private final SpecFormulas formulas;
  private final FrameChecks frameChecks;

  public FramedBlocks(
      VariableNames names,
      Ghosts ghosts,
      ExpressionChecker checker,
      StatementRunner runner,
      CodeBuilder code,
      LocalVariables locals,
      HeapChanges heapChanges,
      SpecFormulas formulas,
      FrameChecks frameChecks) {
    this.names = names;
    this.ghosts = ghosts;
    this.checker = checker;
    this.runner = runner;
    this.code = code;
    this.locals = locals;
    this.heapChanges = heapChanges;
    this.formulas = formulas;
    this.frameChecks = frameChecks;
  }

  void modify(Stmt.Modify s, CheckScope scope) {
    WriteFrame frame = frameChecks.enter(s.frames(), "modify statement", s.span(), scope);
    if (s.body() == null) {
      heapChanges.havoc(frame.since(), frame);
    } else {
      runner.run(s.body(), scope.writing(frame));
    }
  }

  /** An opaque block is proved on a path of its own; what follows it knows only its clauses. */
  void opaque(Stmt.OpaqueBlock s, CheckScope outer) {
    CheckScope scope =
        s.modifies() == null
            ? outer
            : outer.writing(frameChecks.enter(s.modifies(), "opaque block", s.span(), outer));
    ChangedState changes = new ChangedState(names, code, locals, heapChanges, scope.iterator());
    Command body = code.capture(() -> runner.run(s.body(), scope));
    Set<Term.Variable> assigned = Commands.assigned(body);
    if (s.modifies() != null && !ghosts.isGhost(s)) {
      assigned.add(Environment.HEAP);
    }
    Set<Term.Variable> promised = valuesRead(s.ensures());
    promised.retainAll(assigned);
    Runnable prove =
        () -> {
          code.add(body);
          promised.forEach(variable -> locals.checkAssigned(variable, s.span(), "here"));
          for (Clause clause : s.ensures()) {
            checker.check(clause.condition(), scope);
            formulas.proveInPlace(clause, scope.env(), ObligationKind.BLOCK_POSTCONDITION);
          }
          code.stop();
        };
    Runnable skip =
        () -> {
          Term lasting = changes.remember(assigned);
          assigned.forEach(code::havoc);
          promised.forEach(locals::markAssigned);
          changes.assumeMade(assigned, scope.writes());
          code.assume(lasting);
          formulas.assume(s.ensures(), scope.env());
        };
    code.choice(List.of(prove, skip));
  }

  /**
   * The variables that the clauses mention, but for those of which they ask whether they are
   * assigned.
   */
  private Set<Term.Variable> valuesRead(List<Clause> clauses) {
    Set<Term.Variable> read = new LinkedHashSet<>();
    Set<Term.Variable> asked = new HashSet<>();
    for (Clause clause : clauses) {
      for (Expr part : Mentions.parts(clause.condition())) {
        if (part instanceof Expr.Var use && use.variable().kind() != Variable.Kind.BOUND) {
          read.add(names.local(use.variable()));
        } else if (part instanceof Expr.Unary test
            && test.op() == Expr.UnaryOp.ASSIGNED
            && test.operand() instanceof Expr.Var use) {
          asked.add(names.local(use.variable()));
        }
      }
    }
    read.removeAll(asked);
    read.retainAll(locals.declared());
    return read;
  }
}
