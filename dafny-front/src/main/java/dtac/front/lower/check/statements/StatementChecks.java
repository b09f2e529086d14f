package dtac.front.lower.check.statements;

import static dtac.front.lower.check.code.Done.after;
import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Done;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.context.Yielding;
import dtac.front.lower.check.directives.Exemptions;
import dtac.front.lower.check.effects.AssignmentChecks;
import dtac.front.lower.check.effects.MethodCalls;
import dtac.front.lower.check.loops.Loop;
import dtac.front.lower.check.loops.LoopStatements;
import dtac.front.lower.check.wellformed.PatternChecks;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.prelude.Prelude;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Pattern;
import dtac.front.typed.Stmt;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.List;

/** The commands of each form of statement. */
public final class StatementChecks implements Stmt.Visitor<Done> {
  private final Prelude prelude;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final CodeBuilder code;
  private final SpecFormulas formulas;
  private final PatternChecks patternChecks;
  private final MethodCalls methodCalls;
  private final AssignmentChecks assignments;
  private final LoopStatements loops;
  private final ProofStatements proofs;
  private final ForallStatements foralls;
  private final FramedBlocks framedBlocks;
  private final CheckScope scope;

  public StatementChecks(
      Prelude prelude,
      ExpressionChecker checker,
      StatementRunner runner,
      CodeBuilder code,
      SpecFormulas formulas,
      PatternChecks patternChecks,
      MethodCalls methodCalls,
      AssignmentChecks assignments,
      LoopStatements loops,
      ProofStatements proofs,
      ForallStatements foralls,
      FramedBlocks framedBlocks,
      CheckScope scope) {
    this.prelude = prelude;
    this.checker = checker;
    this.runner = runner;
    this.code = code;
    this.formulas = formulas;
    this.patternChecks = patternChecks;
    this.methodCalls = methodCalls;
    this.assignments = assignments;
    this.loops = loops;
    this.proofs = proofs;
    this.foralls = foralls;
    this.framedBlocks = framedBlocks;
    this.scope = scope;
  }

  private Done tracked(Stmt s, Runnable commands) {
    Yielding iteration = scope.iterator();
    return after(iteration == null ? commands : () -> iteration.track(s, commands));
  }

  @Override
  public Done block(Stmt.Block s) {
    return after(() -> runner.run(s.statements(), scope));
  }

  @Override
  public Done declare(Stmt.Declare s) {
    return after(() -> assignments.declare(s, scope));
  }

  @Override
  public Done destructure(Stmt.Destructure s) {
    return after(
        () ->
            assignments.bind(
                s.pattern(),
                patternChecks.shaped(s.pattern(), s.value(), scope),
                scope.env().type(s.value()),
                scope));
  }

  @Override
  public Done assign(Stmt.Assign s) {

    return tracked(s, () -> assignments.assign(s, scope));
  }

  @Override
  public Done call(Stmt.Call s) {
    return tracked(s, () -> methodCalls.call(s, scope));
  }

  @Override
  public Done suchThat(Stmt.SuchThat s) {
    return after(() -> assignments.suchThat(s, scope));
  }

  @Override
  public Done returnStmt(Stmt.Return s) {
    if (s.assignment() != null) {
      runner.run(s.assignment(), scope);
    }
    scope.onReturn().accept(s.span());
    return after(code::stop);
  }

  @Override
  public Done yieldStmt(Stmt.Yield s) {
    if (s.assignment() != null) {
      runner.run(s.assignment(), scope);
    }
    return after(() -> requireNonNull(scope.iterator()).yieldAt(s.span()));
  }

  @Override
  public Done ifStmt(Stmt.If s) {
    Runnable then = () -> runner.run(s.then(), scope);
    Runnable otherwise =
        () -> {
          if (s.otherwise() != null) {
            runner.run(s.otherwise(), scope);
          }
        };
    Expr guard = s.guard();
    if (guard == null) {
      return after(() -> code.choice(List.of(then, otherwise)));
    }
    Term enabled = loops.enabled(s.bindings(), guard, scope);
    return after(
        () ->
            code.choice(
                List.of(
                    loops.taken(s.bindings(), guard, enabled, then, scope),
                    code.assuming(not(enabled), otherwise))));
  }

  @Override
  public Done ifCase(Stmt.IfCase s) {
    return after(
        () ->
            loops.alternatives(
                s.alternatives(),
                any -> code.check(any, Obligations.at(s.span(), ObligationKind.ALTERNATIVES)),
                scope));
  }

  @Override
  public Done whileLoop(Stmt.While s) {
    return after(() -> loops.whileLoop(s, scope));
  }

  @Override
  public Done whileCase(Stmt.WhileCase s) {
    return after(() -> loops.whileCase(s, scope));
  }

  @Override
  public Done forLoop(Stmt.For s) {
    return after(() -> loops.forLoop(s, scope));
  }

  @Override
  public Done match(Stmt.Match s) {
    List<Pattern> patterns = s.cases().stream().map(Stmt.Case::pattern).toList();
    Term source =
        code.snapshot(patternChecks.source(s.source(), patterns, s.span(), "statement", scope));
    patternChecks.branch(
        patterns,
        source,
        scope,
        i -> {
          assignments.bind(patterns.get(i), source, scope.env().type(s.source()), scope);
          runner.run(s.cases().get(i).body(), scope);
        });
    return Done.DONE;
  }

  @Override
  public Done labelled(Stmt.Labelled s) {
    code.assign(Environment.labelled(s.label()), Environment.HEAP);
    code.assume(prelude.heaps().anchor(Environment.HEAP));
    return after(() -> code.block(Loop.exitLabel(s.id()), () -> runner.run(s.statement(), scope)));
  }

  @Override
  public Done jump(Stmt.Jump s) {
    return after(
        () ->
            code.add(
                new Command.Exit(
                    s.continues() ? Loop.continueLabel(s.target()) : Loop.exitLabel(s.target()))));
  }

  @Override
  public Done assertStmt(Stmt.Assert s) {
    Exemptions.markStart(code, s.attributes());
    if (s.label() != null) {
      code.assign(Environment.labelled(s.label()), Environment.HEAP);
    }
    return after(() -> proofs.assertion(s, scope));
  }

  @Override
  public Done assume(Stmt.Assume s) {
    Exemptions.markStart(code, s.attributes());
    return after(
        () -> formulas.premise(s.condition(), scope.in(scope.env().under(s.attributes()))));
  }

  @Override
  public Done expect(Stmt.Expect s) {
    Term condition = checker.evaluate(s.condition(), scope);
    Expr message = s.message();
    if (message != null) {
      code.aside(code.assuming(not(condition), () -> checker.check(message, scope)));
    }
    return after(() -> code.assume(condition));
  }

  @Override
  public Done print(Stmt.Print s) {
    return after(() -> s.values().forEach(value -> checker.check(value, scope)));
  }

  @Override
  public Done reveal(Stmt.Reveal s) {
    return after(() -> proofs.reveal(s));
  }

  @Override
  public Done forall(Stmt.Forall s) {
    return after(() -> foralls.lower(s, scope));
  }

  @Override
  public Done calc(Stmt.Calc s) {
    return after(() -> proofs.calc(s, scope));
  }

  @Override
  public Done modify(Stmt.Modify s) {
    return s.body() == null
        ? tracked(s, () -> framedBlocks.modify(s, scope))
        : after(() -> framedBlocks.modify(s, scope));
  }

  @Override
  public Done finishConstruction(Stmt.FinishConstruction s) {
    throw new IllegalStateException("new; inside a block at " + s.span());
  }

  @Override
  public Done opaqueBlock(Stmt.OpaqueBlock s) {
    return after(() -> framedBlocks.opaque(s, scope));
  }

  @Override
  public Done withProof(Stmt.WithProof s) {
    return after(() -> proofs.withProof(s, scope));
  }
}
