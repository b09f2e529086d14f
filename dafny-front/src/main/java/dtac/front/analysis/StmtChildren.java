package dtac.front.analysis;

import dtac.front.typed.Expr;
import dtac.front.typed.Rhs;
import dtac.front.typed.Stmt;
import java.util.List;

/** Sends a walker into the children of a statement. */
final class StmtChildren implements Stmt.Visitor<Walker> {
  private final Walker walker;

  StmtChildren(Walker walker) {
    this.walker = walker;
  }

  @Override
  public Walker block(Stmt.Block s) {
    walker.stmts(s.statements());
    return walker;
  }

  @Override
  public Walker declare(Stmt.Declare s) {
    walker.variables(s.variables());
    walker.optional(s.initializer());
    return walker;
  }

  @Override
  public Walker destructure(Stmt.Destructure s) {
    walker.expr(s.value());
    walker.pattern(s.pattern());
    return walker;
  }

  @Override
  public Walker assign(Stmt.Assign s) {
    walker.exprs(s.targets());
    for (Rhs value : s.values()) {
      walker.rhs(value);
    }
    return walker;
  }

  @Override
  public Walker call(Stmt.Call s) {
    walker.exprs(s.results());
    walker.call(s.span(), s.target());
    walker.exprs(s.arguments());
    return walker;
  }

  @Override
  public Walker suchThat(Stmt.SuchThat s) {
    walker.exprs(s.targets());
    walker.attributes(s.attributes());
    walker.expr(s.constraint());
    return walker;
  }

  @Override
  public Walker returnStmt(Stmt.Return s) {
    walker.optional(s.assignment());
    return walker;
  }

  @Override
  public Walker yieldStmt(Stmt.Yield s) {
    walker.optional(s.assignment());
    return walker;
  }

  @Override
  public Walker ifStmt(Stmt.If s) {
    walker.attributes(s.attributes());
    walker.variables(s.bindings());
    walker.optional(s.guard());
    walker.stmt(s.then());
    walker.optional(s.otherwise());
    return walker;
  }

  @Override
  public Walker ifCase(Stmt.IfCase s) {
    alternatives(s.alternatives());
    return walker;
  }

  @Override
  public Walker whileLoop(Stmt.While s) {
    walker.optional(s.guard());
    head(s.head());
    walker.optional(s.body());
    return walker;
  }

  @Override
  public Walker whileCase(Stmt.WhileCase s) {
    head(s.head());
    alternatives(s.alternatives());
    return walker;
  }

  @Override
  public Walker forLoop(Stmt.For s) {
    walker.expr(s.start());
    walker.optional(s.end());
    walker.variable(s.index());
    head(s.head());
    walker.optional(s.body());
    return walker;
  }

  @Override
  public Walker match(Stmt.Match s) {
    walker.expr(s.source());
    for (Stmt.Case c : s.cases()) {
      walker.pattern(c.pattern());
      walker.stmts(c.body());
    }
    return walker;
  }

  @Override
  public Walker labelled(Stmt.Labelled s) {
    walker.stmt(s.statement());
    return walker;
  }

  @Override
  public Walker jump(Stmt.Jump s) {
    return walker;
  }

  @Override
  public Walker assertStmt(Stmt.Assert s) {
    walker.attributes(s.attributes());
    walker.expr(s.condition());
    walker.optional(s.proof());
    return walker;
  }

  @Override
  public Walker assume(Stmt.Assume s) {
    walker.attributes(s.attributes());
    walker.expr(s.condition());
    return walker;
  }

  @Override
  public Walker expect(Stmt.Expect s) {
    walker.expr(s.condition());
    walker.optional(s.message());
    return walker;
  }

  @Override
  public Walker print(Stmt.Print s) {
    walker.exprs(s.values());
    return walker;
  }

  @Override
  public Walker reveal(Stmt.Reveal s) {
    return walker;
  }

  @Override
  public Walker forall(Stmt.Forall s) {
    walker.variables(s.variables());
    walker.attributes(s.attributes());
    walker.optional(s.range());
    walker.clauses(s.ensures());
    walker.optional(s.body());
    return walker;
  }

  @Override
  public Walker calc(Stmt.Calc s) {
    walker.exprs(s.lines());
    for (Stmt.CalcStep step : s.steps()) {
      if (step.relation() instanceof Expr.PrefixEquality prefix) {
        walker.expr(prefix.depth());
      }
      walker.stmt(step.hint());
    }
    return walker;
  }

  @Override
  public Walker modify(Stmt.Modify s) {
    walker.frames(s.frames());
    walker.optional(s.body());
    return walker;
  }

  @Override
  public Walker finishConstruction(Stmt.FinishConstruction s) {
    return walker;
  }

  @Override
  public Walker opaqueBlock(Stmt.OpaqueBlock s) {
    walker.clauses(s.ensures());
    walker.frames(s.modifies());
    walker.stmt(s.body());
    return walker;
  }

  @Override
  public Walker withProof(Stmt.WithProof s) {
    walker.stmt(s.statement());
    walker.stmt(s.proof());
    return walker;
  }

  private void head(Stmt.LoopHead head) {
    walker.clauses(head.invariants());
    walker.exprs(head.decreases().measures());
    walker.frames(head.modifies());
  }

  private void alternatives(List<Stmt.Alternative> alternatives) {
    for (Stmt.Alternative alternative : alternatives) {
      walker.variables(alternative.bindings());
      walker.expr(alternative.guard());
      walker.stmts(alternative.body());
    }
  }
}
