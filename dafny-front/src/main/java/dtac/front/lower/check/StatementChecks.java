package dtac.front.lower.check;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.Environment;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.ivl.Command;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** The commands of each form of statement. */
final class StatementChecks implements Stmt.Visitor<Done> {
  private final Checker checker;
  private final CodeContext code;
  private final CheckScope scope;

  StatementChecks(Checker checker, CheckScope scope) {
    this.checker = checker;
    this.code = checker.code;
    this.scope = scope;
  }

  private static Done after(Runnable commands) {
    commands.run();
    return Done.DONE;
  }

  private Done tracked(Stmt s, Runnable commands) {
    Iteration iteration = checker.iteration;
    return after(iteration == null ? commands : () -> iteration.track(s, commands));
  }

  @Override
  public Done block(Stmt.Block s) {
    return after(() -> checker.run(s.statements(), scope));
  }

  @Override
  public Done declare(Stmt.Declare s) {
    return after(() -> checker.assignments.declare(s, scope));
  }

  @Override
  public Done destructure(Stmt.Destructure s) {
    return after(
        () ->
            checker.assignments.bind(
                s.pattern(),
                checker.patterns.shaped(s.pattern(), s.value(), scope),
                scope.env().type(s.value()),
                scope));
  }

  @Override
  public Done assign(Stmt.Assign s) {

    return tracked(s, () -> checker.assignments.assign(s, scope));
  }

  @Override
  public Done call(Stmt.Call s) {
    return tracked(s, () -> checker.methodCalls.call(s, scope));
  }

  @Override
  public Done suchThat(Stmt.SuchThat s) {
    return after(() -> checker.assignments.suchThat(s, scope));
  }

  @Override
  public Done returnStmt(Stmt.Return s) {
    if (s.assignment() != null) {
      checker.run(s.assignment(), scope);
    }
    checker.onReturn.accept(s.span());
    return after(code::stop);
  }

  @Override
  public Done yieldStmt(Stmt.Yield s) {
    if (s.assignment() != null) {
      checker.run(s.assignment(), scope);
    }
    return after(() -> requireNonNull(checker.iteration).yieldAt(s.span()));
  }

  @Override
  public Done ifStmt(Stmt.If s) {
    Runnable then = () -> checker.run(s.then(), scope);
    Runnable otherwise =
        () -> {
          if (s.otherwise() != null) {
            checker.run(s.otherwise(), scope);
          }
        };
    Expr guard = s.guard();
    if (guard == null) {
      return after(() -> code.choice(List.of(then, otherwise)));
    }
    Term enabled = checker.loops.enabled(s.bindings(), guard, scope);
    return after(
        () ->
            code.choice(
                List.of(
                    checker.loops.taken(s.bindings(), guard, enabled, then, scope),
                    code.assuming(not(enabled), otherwise))));
  }

  @Override
  public Done ifCase(Stmt.IfCase s) {
    return after(
        () ->
            checker.loops.alternatives(
                s.alternatives(),
                any -> code.check(any, Obligations.at(s.span(), ObligationKind.ALTERNATIVES)),
                scope));
  }

  @Override
  public Done whileLoop(Stmt.While s) {
    return after(() -> checker.loops.whileLoop(s, scope));
  }

  @Override
  public Done whileCase(Stmt.WhileCase s) {
    return after(() -> checker.loops.whileCase(s, scope));
  }

  @Override
  public Done forLoop(Stmt.For s) {
    return after(() -> checker.loops.forLoop(s, scope));
  }

  @Override
  public Done match(Stmt.Match s) {
    Term source =
        code.snapshot(
            checker.patterns.source(
                s.source(),
                s.cases().stream().map(Stmt.Case::pattern).toList(),
                s.span(),
                "statement",
                scope));
    List<Runnable> branches = new ArrayList<>();
    Term reached = TRUE;
    for (Stmt.Case branch : s.cases()) {
      Term matches = checker.translator.patterns.matches(branch.pattern(), source, scope.env());
      branches.add(
          code.assuming(
              and(reached, matches),
              () -> {
                checker.assignments.bind(
                    branch.pattern(), source, scope.env().type(s.source()), scope);
                checker.run(branch.body(), scope);
              }));
      reached = and(reached, not(matches));
    }
    return after(() -> code.choice(branches));
  }

  @Override
  public Done labelled(Stmt.Labelled s) {
    code.assign(Environment.labelled(s.label()), Environment.HEAP);
    code.assume(checker.prelude.heaps().anchor(Environment.HEAP));
    return after(
        () ->
            code.block(LoopStatements.exitLabel(s.id()), () -> checker.run(s.statement(), scope)));
  }

  @Override
  public Done jump(Stmt.Jump s) {
    return after(
        () ->
            code.add(
                new Command.Exit(
                    s.continues()
                        ? LoopStatements.continueLabel(s.target())
                        : LoopStatements.exitLabel(s.target()))));
  }

  @Override
  public Done assertStmt(Stmt.Assert s) {
    Exemptions.markStart(code, s.attributes());
    if (s.label() != null) {
      code.assign(Environment.labelled(s.label()), Environment.HEAP);
    }
    return after(() -> checker.proofs.assertion(s, scope));
  }

  @Override
  public Done assume(Stmt.Assume s) {
    Exemptions.markStart(code, s.attributes());
    return after(
        () -> checker.formulas.premise(s.condition(), scope.in(scope.env().under(s.attributes()))));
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
    return after(() -> checker.proofs.reveal(s));
  }

  @Override
  public Done forall(Stmt.Forall s) {
    return after(() -> checker.foralls.lower(s, scope));
  }

  @Override
  public Done calc(Stmt.Calc s) {
    return after(() -> checker.proofs.calc(s, scope));
  }

  @Override
  public Done modify(Stmt.Modify s) {
    return s.body() == null
        ? tracked(s, () -> checker.heap.modify(s, scope))
        : after(() -> checker.heap.modify(s, scope));
  }

  @Override
  public Done finishConstruction(Stmt.FinishConstruction s) {
    throw new IllegalStateException("new; inside a block at " + s.span());
  }

  @Override
  public Done opaqueBlock(Stmt.OpaqueBlock s) {
    return after(() -> OpaqueBlocks.lower(checker, s, scope));
  }

  @Override
  public Done withProof(Stmt.WithProof s) {
    return after(() -> checker.proofs.withProof(s, scope));
  }
}
