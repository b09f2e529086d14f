package dtac.front.lower.check.statements;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.and;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.wellformed.BinderChecks;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.binders.Quantifiers;
import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.calls.Callees;
import dtac.front.lower.expr.context.BoundVariables;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.prelude.Allocation;
import dtac.front.obligation.ObligationKind;
import dtac.front.typed.Clause;
import dtac.front.typed.Member;
import dtac.front.typed.Stmt;
import dtac.ivl.Primitive;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import org.jspecify.annotations.Nullable;

/** {@code forall} statements: checked for arbitrary values, and then known for all. */
public final class ForallStatements {
  /** Lowers one whose body is an assignment. */
  public interface Aggregates {
    void lower(Stmt.Forall s, Stmt.Assign assignment, CheckScope scope);
  }

  private final Translator translator;
  private final StatementRunner runner;
  private final Quantifiers quantifiers;
  private final Callees callees;
  private final CodeBuilder code;
  private final SpecFormulas formulas;
  private final BinderChecks binders;
  private final Aggregates aggregates;

  public ForallStatements(
      Translator translator,
      StatementRunner runner,
      Quantifiers quantifiers,
      Callees callees,
      CodeBuilder code,
      SpecFormulas formulas,
      BinderChecks binders,
      Aggregates aggregates) {
    this.translator = translator;
    this.runner = runner;
    this.quantifiers = quantifiers;
    this.callees = callees;
    this.code = code;
    this.formulas = formulas;
    this.binders = binders;
    this.aggregates = aggregates;
  }

  void lower(Stmt.Forall s, CheckScope outer) {
    CheckScope scope = outer.in(outer.env().under(s.attributes()));
    Stmt only = s.body() == null || !s.ensures().isEmpty() ? null : onlyStatement(s.body());
    if (only instanceof Stmt.Assign assignment) {
      aggregates.lower(s, assignment, scope);
      return;
    }
    code.aside(() -> prove(s, binders.inRange(s.variables(), s.range(), scope)));
    code.assume(code.known(exported(s, scope.env())));
  }

  private void prove(Stmt.Forall s, CheckScope inner) {
    code.aside(() -> formulas.checkAndAssume(s.ensures(), inner));
    if (s.body() == null) {
      return;
    }
    runner.run(s.body(), inner);
    for (Clause clause : s.ensures()) {
      formulas.proveInPlace(clause, inner.env(), ObligationKind.FORALL_POSTCONDITION);
    }
  }

  private Term exported(Stmt.Forall s, Environment env) {

    BoundVariables binder = quantifiers.bind(s.variables(), s.range(), true, env);
    Term claim =
        s.ensures().isEmpty() && s.body() != null
            ? established(onlyStatement(s.body()), binder.env())
            : translator.conjunction(s.ensures(), binder.env());
    return quantifiers.quantify(
        true,
        binder,
        translator.condition(s.range(), binder.env()),
        claim,
        s.attributes(),
        s.span());
  }

  /** What a body of one statement shows, when no ensures clause says. */
  private Term established(@Nullable Stmt only, Environment env) {

    if (only instanceof Stmt.Call call && call.results().isEmpty()) {
      Callee callee = callees.of(call.target(), call.arguments(), env);
      boolean twoState = callee.member().flavour() == Member.Flavour.TWO_STATE;
      Term ensured =
          translator.conjunction(
              callee.member().contract().ensures(),
              twoState ? callee.env() : callee.env().between(env.heap(), env.heap()));
      if (((Member.Method) callee.member()).kind() == Member.MethodKind.LEMMA
          || !Allocation.isMentioned(ensured)) {
        return ensured;
      }
      // Dafny 1 calls ghost methods here. Each call may allocate, so what it says of allocation
      // holds of no common heap.
      return and(
          Subterms.operands(Primitive.AND, ensured).stream()
              .filter(part -> !Allocation.isMentioned(part))
              .toList());
    }
    if (only instanceof Stmt.Forall nested) {
      return exported(nested, env);
    }
    return only instanceof Stmt.Calc calc ? translator.condition(calc.result(), env) : TRUE;
  }

  private static @Nullable Stmt onlyStatement(Stmt s) {
    if (s instanceof Stmt.Block block) {
      return block.statements().size() == 1 ? onlyStatement(block.statements().get(0)) : null;
    }
    return s;
  }
}
