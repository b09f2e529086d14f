package dtac.front.lower.check.members;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.effects.ReadEffects;
import dtac.front.lower.check.statements.ProofStatements;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.check.wellformed.FrameChecks;
import dtac.front.lower.check.wellformed.PatternChecks;
import dtac.front.lower.check.wellformed.Recursion;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.claims.Splitter;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.functions.Functions;
import dtac.front.lower.expr.heap.Frames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Theory;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Formal;
import dtac.front.typed.Member;
import dtac.front.typed.Pattern;
import dtac.front.typed.Type;
import dtac.ivl.Term;
import java.util.List;

/**
 * Verifies a function: that its contract and body are well-formed, and that each branch meets the
 * contract.
 */
public final class FunctionChecks {
  private final Prelude prelude;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final Frames frameSets;
  private final Functions functions;
  private final CodeBuilder code;
  private final SpecFormulas formulas;
  private final Recursion recursion;
  private final PatternChecks patternChecks;
  private final FrameChecks frameChecks;
  private final BinderChecks binders;
  private final ReadEffects readEffects;
  private final ProofStatements proofs;
  private final Entry entry;
  private final Member.Function function;
  private final Contract contract;
  private final Callee own;
  private final Term value;
  private final Environment withResult;

  public FunctionChecks(
      Prelude prelude,
      ExpressionChecker checker,
      StatementRunner runner,
      Frames frameSets,
      Functions functions,
      Splitter splitter,
      CodeBuilder code,
      SpecFormulas formulas,
      Recursion recursion,
      PatternChecks patternChecks,
      FrameChecks frameChecks,
      BinderChecks binders,
      ReadEffects readEffects,
      ProofStatements proofs,
      Entry entry,
      Member.Function function) {
    this.prelude = prelude;
    this.checker = checker;
    this.runner = runner;
    this.frameSets = frameSets;
    this.functions = functions;
    this.code = code;
    this.formulas = formulas;
    this.recursion = recursion;
    this.patternChecks = patternChecks;
    this.frameChecks = frameChecks;
    this.binders = binders;
    this.readEffects = readEffects;
    this.proofs = proofs;
    this.entry = entry;
    this.function = function;
    this.contract = function.contract();
    // Constants, so that the axioms can leave out just these arguments.
    this.own = entry.own(function, FunctionChecks::constant);
    functions.withhold(own);
    splitter.within(function.id());
    this.value = functions.application(own);
    this.withResult =
        function.result() == null ? own.env() : own.env().bind(function.result(), value);
  }

  public void all() {
    entry.assumeState(own);
    recursion.begin(own, function.id());
    if (function.opaque()) {
      code.assume(DefinitionVisibility.revealed(function.id()));
    }
    CheckScope free = CheckScope.of(own.env(), frameSets.none());
    CheckScope framed = free.reading(frameSets.of(contract.reads(), own.env()));
    entry.checkDefaults(
        function.parameters(),
        function.flavour() == Member.Flavour.TWO_STATE,
        free.reading(frameSets.none()));
    entry.assumeParameters(own);
    code.aside(() -> contract(free, framed));
    Expr body = function.body();
    if (body == null) {
      return;
    }
    for (Clause clause : contract.requires()) {
      if (clause.label() == null) {
        code.again(kind -> false, () -> formulas.checkAndAssume(clause.condition(), free));
      } else {
        proofs.keep(clause.label(), formulas.assumed(clause.condition(), own.env()));
      }
    }
    result(body, framed);
  }

  /**
   * The reads clause is itself well-formed only under the precondition, so reading is checked
   * afterwards.
   */
  private void contract(CheckScope free, CheckScope framed) {
    formulas.checkAndAssume(contract.requires(), free);
    frameChecks.frame(contract.reads(), free);
    code.again(
        kind -> kind == ObligationKind.READS,
        () -> {
          code.aside(() -> formulas.checkAndAssume(contract.requires(), framed));
          code.aside(() -> frameChecks.frame(contract.reads(), framed));
        });
    readEffects.checkConcurrent(function, own.env());
    contract.decreases().measures().forEach(measure -> checker.check(measure, free));
    code.assume(prelude.isValue(function.resultType(), value, Environment.HEAP));
    // Without a body, nothing else ties the value to the reads clause.
    formulas.checkAndAssume(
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
      result(let.body(), patternChecks.let(let, scope));
    } else if (e instanceof Expr.LetSuchThat choice) {
      result(choice.body(), binders.letSuchThat(choice, scope));
    } else if (e instanceof Expr.WithStatement prefixed) {
      runner.runInsideExpression(prefixed.statement(), scope);
      result(prefixed.value(), scope);
    } else {
      code.aside(
          () -> {
            code.assume(eq(value, checker.evaluate(e, function.resultType(), scope)));
            code.assume(prelude.isValue(function.resultType(), value, Environment.HEAP));
            formulas.provePostcondition(contract.ensures(), withResult, e.span());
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
    code.assume(and(value, prelude.heaps().good(heap)));
    code.check(
        functions.older(own, heap),
        new Obligation(
            ObligationKind.ALLOCATED,
            "an 'older' parameter might be newer than the other parameters when the predicate returns 'true'",
            function.span(),
            List.of(),
            null));
  }

  private void cases(Expr.Match match, CheckScope scope) {
    Term source = patternChecks.source(match, scope);
    List<Pattern> patterns = match.cases().stream().map(Expr.Case::pattern).toList();
    Type type = scope.env().type(match.source());
    patternChecks.branch(
        patterns,
        source,
        scope,
        i ->
            result(
                match.cases().get(i).body(),
                patternChecks.bind(patterns.get(i), source, type, scope)));
  }

  /** The constant that stands for a parameter of the function being verified. */
  public static Term constant(Term variable) {
    return Theory.function("Own#" + ((Term.Variable) variable).name(), variable.sort()).of();
  }
}
