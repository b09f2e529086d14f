package dtac.front.lower.check.loops;

import static dtac.ivl.TermFactory.ONE;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.ne;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.effects.AssignmentChecks;
import dtac.front.lower.check.state.LocalVariables;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.LiteralMarks;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.front.typed.Variable;
import dtac.ivl.Command;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Loops, and the guarded alternatives that they share with {@code if}. */
public final class LoopStatements {
  private final Prelude prelude;
  private final Translator translator;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final Quantifiers quantifiers;
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final BinderChecks binders;
  private final AssignmentChecks assignments;
  private final Loop.Starter starter;

  public LoopStatements(
      Prelude prelude,
      Translator translator,
      ExpressionChecker checker,
      StatementRunner runner,
      Quantifiers quantifiers,
      CodeBuilder code,
      LocalVariables locals,
      BinderChecks binders,
      AssignmentChecks assignments,
      Loop.Starter starter) {
    this.prelude = prelude;
    this.translator = translator;
    this.checker = checker;
    this.runner = runner;
    this.quantifiers = quantifiers;
    this.code = code;
    this.locals = locals;
    this.binders = binders;
    this.assignments = assignments;
    this.starter = starter;
  }

  /** Checks a guard, and gives the condition under which its branch can be taken. */
  public Term enabled(List<Variable> bindings, Expr guard, CheckScope scope) {
    if (bindings.isEmpty()) {
      return checker.evaluate(guard, scope);
    }
    binders.constraint(bindings, guard, scope);
    BoundVariables binder = quantifiers.bind(bindings, guard, true, scope.env());
    return code.known(
        quantifiers.quantify(
            false, binder, TRUE, translator.value(guard, binder.env()), List.of(), guard.span()));
  }

  /** The branch of a guard, with its variables bound. */
  public Runnable taken(
      List<Variable> bindings, Expr guard, Term enabled, Runnable body, CheckScope scope) {
    return () -> {
      bindings.forEach(variable -> assignments.choose(locals.declareInitialized(variable)));
      code.assume(bindings.isEmpty() ? enabled : checker.value(guard, scope));
      body.run();
    };
  }

  /** Runs one enabled alternative, after deciding what happens unless some is. */
  public void alternatives(
      List<Stmt.Alternative> alternatives, Consumer<Term> unlessAny, CheckScope scope) {
    List<Term> guards = new ArrayList<>();
    List<Runnable> branches = new ArrayList<>();
    for (Stmt.Alternative alternative : alternatives) {
      Term enabled = enabled(alternative.bindings(), alternative.guard(), scope);
      guards.add(enabled);
      branches.add(
          taken(
              alternative.bindings(),
              alternative.guard(),
              enabled,
              () -> runner.run(alternative.body(), scope),
              scope));
    }
    unlessAny.accept(or(guards));
    code.choice(branches);
  }

  private void exitUnless(Term guard, Stmt.LoopHead head) {
    code.ifElse(guard, () -> {}, () -> code.add(new Command.Exit(Loop.exitLabel(head.id()))));
  }

  public void whileLoop(Stmt.While s, CheckScope scope) {
    Expr guard = s.guard();
    Stmt.Block body = s.body();
    Loop loop = starter.start(s.span(), s.head(), scope);
    Consumer<CheckScope> test =
        inner ->
            exitUnless(
                guard == null
                    ? code.arbitrary("goesOn", Sort.Basic.BOOL)
                    : checker.evaluate(guard, inner),
                s.head());
    if (body == null) {
      loop.withoutBody(guard == null ? List.of() : List.of(guard), List.of(), TRUE, test);
    } else {
      loop.lower(guard, false, TRUE, test, inner -> runner.run(body, inner), () -> {});
    }
  }

  public void whileCase(Stmt.WhileCase s, CheckScope scope) {
    starter
        .start(s.span(), s.head(), scope)
        .lower(
            null,
            false,
            TRUE,
            inner -> {},
            inner -> alternatives(s.alternatives(), any -> exitUnless(any, s.head()), inner),
            () -> {});
  }

  public void forLoop(Stmt.For s, CheckScope scope) {
    Term start = LiteralMarks.bare(code.snapshot(checker.evaluate(s.start(), scope)));
    Term end =
        s.end() == null ? null : LiteralMarks.bare(code.snapshot(checker.evaluate(s.end(), scope)));
    Term low = s.upward() ? start : end;
    Term high = s.upward() ? end : start;
    if (low != null && high != null) {
      code.check(
          le(low, high),
          Obligations.at(
              (s.upward() ? s.start() : requireNonNull(s.end())).span(),
              ObligationKind.FOR_BOUNDS));
    }
    UnaryOperator<Term> inRange =
        value -> and(low == null ? TRUE : le(low, value), high == null ? TRUE : le(value, high));
    code.aside(
        () -> {
          Term any = code.arbitrary("index", Sort.Basic.INT);
          code.assume(inRange.apply(any));
          code.check(
              prelude.membership.of(s.index().type(), any),
              Obligations.at(s.index().span(), ObligationKind.FOR_RANGE, s.index().type()));
        });
    Term.Variable index = locals.declareInitialized(s.index());
    locals.assign(index, start);
    Loop loop = starter.start(s.span(), s.head(), scope);
    Consumer<CheckScope> test = inner -> exitUnless(end == null ? TRUE : ne(index, end), s.head());
    Stmt.Block body = s.body();
    if (body == null) {
      loop.withoutBody(List.of(), List.of(index), inRange.apply(index), test);
      return;
    }
    loop.lower(
        null,
        end != null,
        inRange.apply(index),
        test,
        inner -> {
          if (!s.upward()) {
            code.assign(index, sub(index, ONE));
          }
          runner.run(body, inner);
        },
        () -> {
          if (s.upward()) {
            code.assign(index, add(index, ONE));
          }
        });
  }
}
