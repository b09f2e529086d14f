package dtac.front.lower.check;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.and;
import static dtac.ivl.Terms.eq;
import static dtac.ivl.Terms.not;

import dtac.front.lower.expr.Callee;
import dtac.front.lower.expr.Environment;
import dtac.front.lower.expr.Functions;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Theory;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * Verifies a function: that its contract and body are well-formed, and that each branch meets the
 * contract.
 */
final class FunctionChecks {
  private final Checker checker;
  private final CodeContext code;
  private final Member.Function function;
  private final Contract contract;
  private final Callee own;
  private final Term value;
  private final Environment withResult;

  FunctionChecks(Checker checker, Member.Function function) {
    this.checker = checker;
    this.code = checker.code;
    this.function = function;
    this.contract = function.contract();
    // Constants, so that the axioms can leave out just these arguments.
    this.own = Entry.own(checker, function, FunctionChecks::constant);
    checker.translator.functions.withhold(own);
    checker.translator.splitter.within(function.id());
    this.value = checker.translator.functions.application(own);
    this.withResult =
        function.result() == null ? own.env() : own.env().bind(function.result(), value);
  }

  void all() {
    Entry.assumeState(checker, own);
    checker.recursion.begin(own, function.id());
    if (function.opaque()) {
      code.assume(Functions.revealed(function.id()));
    }
    CheckScope free = checker.scope(own.env());
    CheckScope framed = free.reading(checker.translator.frames.of(contract.reads(), own.env()));
    Entry.checkDefaults(
        checker,
        function.parameters(),
        function.flavour() == Member.Flavour.TWO_STATE,
        free.reading(checker.nothing(own.env())));
    Entry.assumeParameters(checker, own);
    code.aside(() -> contract(free, framed));
    Expr body = function.body();
    if (body == null) {
      return;
    }
    for (Clause clause : contract.requires()) {
      if (clause.label() == null) {
        code.again(kind -> false, () -> checker.formulas.checkAndAssume(clause.condition(), free));
      } else {
        checker.proofs.keep(
            clause.label(), checker.formulas.assumed(clause.condition(), own.env()));
      }
    }
    result(body, framed);
  }

  /**
   * The reads clause is itself well-formed only under the precondition, so reading is checked
   * afterwards.
   */
  private void contract(CheckScope free, CheckScope framed) {
    checker.formulas.checkAndAssume(contract.requires(), free);
    checker.accesses.frame(contract.reads(), free);
    code.again(
        kind -> kind == ObligationKind.READS,
        () -> {
          code.aside(() -> checker.formulas.checkAndAssume(contract.requires(), framed));
          code.aside(() -> checker.accesses.frame(contract.reads(), framed));
        });
    ReadEffects.checkConcurrent(checker, function, own.env());
    contract.decreases().measures().forEach(measure -> checker.check(measure, free));
    code.assume(checker.prelude.isValue(function.resultType(), value, Environment.HEAP));
    // Without a body, nothing else ties the value to the reads clause.
    checker.formulas.checkAndAssume(
        contract.ensures(),
        (function.body() == null ? framed : free)
            .in(withResult)
            .with(CheckScope.Cycle.DECREASE_OR_REPEAT));
  }

  /** Follows the body to each expression that gives the result, where a failure is reported. */
  private void result(Expr e, CheckScope scope) {
    if (e instanceof Expr.Conditional conditional) {
      code.ifElse(
          checker.evaluate(conditional.test(), scope),
          () -> result(conditional.then(), scope),
          () -> result(conditional.otherwise(), scope));
    } else if (e instanceof Expr.Match match) {
      cases(match, scope);
    } else if (e instanceof Expr.Let let) {
      result(let.body(), checker.patterns.let(let, scope));
    } else if (e instanceof Expr.LetSuchThat choice) {
      result(choice.body(), checker.binders.letSuchThat(choice, scope));
    } else if (e instanceof Expr.WithStatement prefixed) {
      checker.proofs.insideExpression(prefixed.statement(), scope);
      result(prefixed.value(), scope);
    } else {
      code.aside(
          () -> {
            code.assume(eq(value, checker.evaluate(e, function.resultType(), scope)));
            code.assume(checker.prelude.isValue(function.resultType(), value, Environment.HEAP));
            checker.formulas.provePostcondition(contract.ensures(), withResult, e.span());
            older();
          });
      code.stop();
    }
  }

  private void older() {
    if (function.parameters().stream().noneMatch(Formal::isOlder)) {
      return;
    }
    Term heap = code.arbitrary("heap", HeapTheory.HEAP);
    code.assume(and(value, checker.prelude.heaps().good(heap)));
    code.check(
        checker.translator.functions.older(own, heap),
        new Obligation(
            ObligationKind.ALLOCATED,
            "an 'older' parameter might be newer than the other parameters when the predicate returns 'true'",
            function.span(),
            List.of(),
            null));
  }

  private void cases(Expr.Match match, CheckScope scope) {
    Term source = checker.patterns.source(match, scope);
    List<Runnable> branches = new ArrayList<>();
    Term reached = TRUE;
    for (Expr.Case branch : match.cases()) {
      Term matches = checker.translator.patterns.matches(branch.pattern(), source, scope.env());
      branches.add(
          code.assuming(
              and(reached, matches),
              () ->
                  result(
                      branch.body(),
                      checker.patterns.bind(
                          branch.pattern(), source, scope.env().type(match.source()), scope))));
      reached = and(reached, not(matches));
    }
    code.choice(branches);
  }

  /** The constant that stands for a parameter of the function being verified. */
  static Term constant(Term variable) {
    return Theory.function("Own#" + ((Term.Variable) variable).name(), variable.sort()).of();
  }
}
