package dtac.front.analysis.ghost;

import dtac.front.typed.Declaration;
import dtac.front.typed.Decreases;
import dtac.front.typed.Expr;
import dtac.front.typed.Frame;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ghost inference for statements. Each visit tells whether the statement is ghost. */
final class GhostStatements implements Stmt.Visitor<Boolean> {
  /** A loop or labelled statement that a jump may leave. */
  private record Enclosing(boolean ghost, boolean isLoop) {}

  private final Program program;
  private final Ghosts ghosts;
  private final Compilability expressions;
  private final GhostAssignments assignments;
  private final boolean inGhostMember;
  private final Map<Integer, Enclosing> enclosing = new HashMap<>();

  /** Whether the context is ghost, so that the statement must leave no trace in compiled code. */
  private boolean erased;

  GhostStatements(
      Program program, Declaration declaration, Ghosts ghosts, Compilability expressions) {
    this.program = program;
    this.ghosts = ghosts;
    this.expressions = expressions;
    this.assignments = new GhostAssignments(program, declaration, ghosts, expressions);
    this.inGhostMember = declaration instanceof Member member && Ghosts.isGhostMember(member);
  }

  boolean visit(@Nullable Stmt s, boolean mustErase) {
    if (s == null) {
      return true;
    }
    boolean outer = erased;
    erased = mustErase;
    boolean ghost = s.accept(this) || mustErase;
    erased = outer;
    if (!ghost) {
      ghosts.markCompiled(s);
    }
    return ghost;
  }

  private boolean visitAll(List<Stmt> statements, boolean mustErase) {
    boolean ghost = true;
    for (Stmt s : statements) {
      ghost &= visit(s, mustErase);
    }
    return ghost;
  }

  private void declare(List<Variable> variables, boolean ghost) {
    if (ghost) {
      variables.forEach(ghosts::makeGhost);
    }
  }

  /** A guard is compiled only if something that it guards is. */
  private boolean guarded(boolean ghost, @Nullable Expr guard) {
    if (!ghost) {
      expressions.require(guard);
    }
    return ghost;
  }

  private boolean isGhostGuard(List<Variable> bindings, @Nullable Expr guard) {
    return erased
        || expressions.isGhost(guard)
        || !expressions.unbounded(bindings, guard).isEmpty();
  }

  @Override
  public Boolean block(Stmt.Block s) {
    return visitAll(s.statements(), erased);
  }

  @Override
  public Boolean declare(Stmt.Declare s) {
    declare(s.variables(), erased);
    assignments.setUndecided(s.variables(), true);
    boolean ghost = visit(s.initializer(), erased);
    assignments.setUndecided(s.variables(), false);
    return ghost && s.variables().stream().allMatch(ghosts::isGhost);
  }

  @Override
  public Boolean destructure(Stmt.Destructure s) {
    expressions.bind(s.pattern(), erased || expressions.isGhost(s.value()));
    return guarded(expressions.bindsOnlyGhosts(s.pattern()), s.value());
  }

  @Override
  public Boolean assign(Stmt.Assign s) {
    return assignments.assign(s, erased);
  }

  @Override
  public Boolean call(Stmt.Call s) {
    return assignments.call(s, erased);
  }

  @Override
  public Boolean suchThat(Stmt.SuchThat s) {
    return assignments.suchThat(s, erased);
  }

  @Override
  public Boolean returnStmt(Stmt.Return s) {
    if (erased && !inGhostMember) {
      ghosts.violation(
          s.span(),
          "return statement is not allowed in this context (because it is guarded by a specification-only expression)");
    }
    visit(s.assignment(), erased);
    return false;
  }

  @Override
  public Boolean yieldStmt(Stmt.Yield s) {
    if (erased) {
      ghosts.violation(
          s.span(),
          "yield statement is not allowed in this context (because it is guarded by a specification-only expression)");
    }
    visit(s.assignment(), erased);
    return false;
  }

  @Override
  public Boolean ifStmt(Stmt.If s) {
    boolean ghost = isGhostGuard(s.bindings(), s.guard());
    declare(s.bindings(), ghost);
    boolean then = visit(s.then(), ghost);
    boolean otherwise = visit(s.otherwise(), ghost);
    declare(s.bindings(), then && otherwise);
    return guarded(then && otherwise, s.guard());
  }

  @Override
  public Boolean ifCase(Stmt.IfCase s) {
    return alternatives(s.alternatives(), hasGhostGuard(s.alternatives()));
  }

  private boolean hasGhostGuard(List<Stmt.Alternative> alternatives) {
    return erased || alternatives.stream().anyMatch(a -> isGhostGuard(a.bindings(), a.guard()));
  }

  private boolean alternatives(List<Stmt.Alternative> alternatives, boolean mustErase) {
    boolean ghost = true;
    for (Stmt.Alternative alternative : alternatives) {
      declare(alternative.bindings(), mustErase);
      ghost &= visitAll(alternative.body(), mustErase);
    }
    for (Stmt.Alternative alternative : alternatives) {
      declare(alternative.bindings(), ghost);
      guarded(ghost, alternative.guard());
    }
    return ghost;
  }

  @Override
  public Boolean whileLoop(Stmt.While s) {
    boolean ghost = erased || expressions.isGhost(s.guard());
    enterLoop(s, s.head(), ghost);
    boolean ghostBody = visit(s.body(), ghost) && s.body() != null;
    return guarded(ghost || (ghostBody && !s.head().decreases().unbounded()), s.guard());
  }

  @Override
  public Boolean whileCase(Stmt.WhileCase s) {
    boolean ghost = hasGhostGuard(s.alternatives());
    enterLoop(s, s.head(), ghost);
    return alternatives(s.alternatives(), ghost) && !s.head().decreases().unbounded();
  }

  @Override
  public Boolean forLoop(Stmt.For s) {
    boolean ghost = erased || expressions.isGhost(s.start()) || expressions.isGhost(s.end());
    Decreases decreases = s.head().decreases();
    boolean endless = s.end() == null && decreases.measures().isEmpty();
    if (ghost && endless && !decreases.unbounded()) {
      ghosts.violation(
          s.span(),
          "a ghost loop must be terminating; make the end-expression specific or add a 'decreases' clause");
    }
    enterLoop(s, s.head(), ghost);
    declare(List.of(s.index()), ghost);
    ghost |= visit(s.body(), ghost) && s.body() != null && !endless;
    guarded(ghost, s.start());
    return guarded(ghost, s.end());
  }

  private void enterLoop(Stmt loop, Stmt.LoopHead head, boolean ghost) {
    enclosing.put(head.id(), new Enclosing(ghost, true));
    if (ghost && head.decreases().unbounded()) {
      ghosts.violation(loop.span(), "'decreases *' is not allowed on ghost loops");
    }
    if (ghost && head.modifies() != null) {
      onlyGhostFields(head.modifies());
    }
  }

  void onlyGhostFields(List<Frame> frames) {
    for (Frame frame : frames) {
      if (frame.field() != null && !program.member(frame.field()).ghost()) {
        ghosts.violation(
            frame.span(),
            "in a ghost context, only ghost fields can be mentioned as modifies frame targets ("
                + frame.field().name()
                + ")");
      }
    }
  }

  @Override
  public Boolean match(Stmt.Match s) {
    boolean mustErase = erased || expressions.isGhost(s.source());
    for (Stmt.Case c : s.cases()) {
      mustErase |= expressions.bind(c.pattern(), false);
    }
    boolean ghost = true;
    for (Stmt.Case c : s.cases()) {
      expressions.bind(c.pattern(), mustErase);
      ghost &= visitAll(c.body(), mustErase);
    }
    return guarded(ghost, s.source());
  }

  @Override
  public Boolean labelled(Stmt.Labelled s) {
    Stmt inner = s.statement();
    while (inner instanceof Stmt.Labelled again) {
      inner = again.statement();
    }
    boolean isLoop =
        inner instanceof Stmt.While || inner instanceof Stmt.WhileCase || inner instanceof Stmt.For;
    enclosing.put(s.id(), new Enclosing(erased || isGhostByGuard(inner), isLoop));
    return visit(s.statement(), erased);
  }

  private boolean isGhostByGuard(Stmt s) {
    if (s instanceof Stmt.If branch) {
      return isGhostGuard(branch.bindings(), branch.guard());
    } else if (s instanceof Stmt.IfCase branch) {
      return hasGhostGuard(branch.alternatives());
    } else if (s instanceof Stmt.While loop) {
      return expressions.isGhost(loop.guard());
    } else if (s instanceof Stmt.WhileCase loop) {
      return hasGhostGuard(loop.alternatives());
    } else if (s instanceof Stmt.For loop) {
      return expressions.isGhost(loop.start()) || expressions.isGhost(loop.end());
    }
    return s instanceof Stmt.Match match && expressions.isGhost(match.source());
  }

  @Override
  public Boolean jump(Stmt.Jump s) {
    Enclosing target = enclosing.get(s.target());
    if (erased && target != null && !target.ghost()) {
      String kind = s.continues() ? "continue" : "break";
      ghosts.violation(
          s.span(),
          "ghost-context "
              + kind
              + " statement is not allowed to "
              + kind
              + " out of non-ghost "
              + (target.isLoop() ? "loop" : "structure"));
    }
    return false;
  }

  @Override
  public Boolean assertStmt(Stmt.Assert s) {
    return visit(s.proof(), true);
  }

  @Override
  public Boolean assume(Stmt.Assume s) {
    return true;
  }

  @Override
  public Boolean expect(Stmt.Expect s) {
    refuseIfErased(s, "expect");
    guarded(erased, s.condition());
    return guarded(erased, s.message());
  }

  @Override
  public Boolean print(Stmt.Print s) {
    refuseIfErased(s, "print");
    for (Expr value : s.values()) {
      guarded(erased, value);
    }
    return false;
  }

  private void refuseIfErased(Stmt s, String keyword) {
    if (erased) {
      ghosts.violation(
          s.span(),
          keyword
              + " statement is not allowed in this context (because this is a ghost method or because the statement is guarded by a specification-only expression)");
    }
  }

  @Override
  public Boolean reveal(Stmt.Reveal s) {
    return true;
  }

  @Override
  public Boolean forall(Stmt.Forall s) {
    boolean mustErase =
        erased || ForallBodies.assignment(s) == null || expressions.isGhost(s.range());
    declare(s.variables(), mustErase);
    boolean ghost = visit(s.body(), mustErase);
    declare(s.variables(), ghost);
    if (!ghost) {
      for (Variable variable : expressions.unbounded(s.variables(), s.range())) {
        ghosts.violation(s.span(), Compilability.unboundedMessage("forall statement", variable));
      }
    }
    return guarded(ghost, s.range());
  }

  @Override
  public Boolean calc(Stmt.Calc s) {
    for (Stmt.CalcStep step : s.steps()) {
      visit(step.hint(), true);
    }
    return true;
  }

  @Override
  public Boolean modify(Stmt.Modify s) {
    if (erased) {
      onlyGhostFields(s.frames());
    }
    visit(s.body(), erased);
    return false;
  }

  @Override
  public Boolean finishConstruction(Stmt.FinishConstruction s) {
    assignments.finishConstruction();
    return false;
  }

  @Override
  public Boolean opaqueBlock(Stmt.OpaqueBlock s) {
    return visit(s.body(), erased);
  }

  @Override
  public Boolean withProof(Stmt.WithProof s) {
    boolean ghost = visit(s.statement(), erased);
    visit(s.proof(), true);
    return ghost;
  }
}
