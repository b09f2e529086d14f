package dtac.front.lower.check.statements;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.implies;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.context.StatementRunner;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.lower.check.wellformed.OperatorChecks;
import dtac.front.lower.check.wellformed.SpecFormulas;
import dtac.front.lower.expr.claims.Piece;
import dtac.front.lower.expr.claims.Splitter;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.DefinitionVisibility;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Fuel;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.obligation.Premise;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Contract;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermRewriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The statements that only prove: assertions, calculations and reveals. */
public final class ProofStatements {
  private final CanCall canCall;
  private final VariableNames names;
  private final Translator translator;
  private final Selectors selectors;
  private final ExpressionChecker checker;
  private final StatementRunner runner;
  private final Splitter splitter;
  private final CodeBuilder code;
  private final SpecFormulas formulas;
  private final OperatorChecks operatorChecks;
  private final Map<String, Term> labelled = new HashMap<>();

  public ProofStatements(
      UnitContext unit,
      Selectors selectors,
      ExpressionChecker checker,
      StatementRunner runner,
      Splitter splitter,
      CodeBuilder code,
      SpecFormulas formulas,
      OperatorChecks operatorChecks) {
    this.canCall = unit.canCall();
    this.names = unit.names();
    this.translator = unit.translator();
    this.selectors = selectors;
    this.checker = checker;
    this.runner = runner;
    this.splitter = splitter;
    this.code = code;
    this.formulas = formulas;
    this.operatorChecks = operatorChecks;
  }

  void assertion(Stmt.Assert s, CheckScope outer) {
    boolean starves = !Fuel.starvedBy(s.attributes()).isEmpty();
    CheckScope scope = starves ? outer : outer.in(outer.env().under(s.attributes()));
    if (starves) {
      code.check(
          TermFactory.FALSE,
          new Obligation(
              ObligationKind.ASSERTION,
              "Fuel can only increase within a given scope.",
              s.span(),
              List.of(),
              null),
          false);
    }
    Runnable prove =
        () -> {
          if (s.proof() != null) {
            runner.run(s.proof(), scope);
          }
          checker.check(s.condition(), scope);
          List<Piece> pieces = formulas.pieces(s.condition(), scope.env());
          boolean whole =
              pieces.size() == 1
                  && pieces.get(0).formula().equals(translator.value(s.condition(), scope.env()));
          formulas.proveApart(
              pieces,
              piece ->
                  Obligations.ofPiece(
                      piece,
                      whole ? s.span() : piece.source().span(),
                      ObligationKind.ASSERTION,
                      s.attributes()));
        };
    if (s.proof() == null && s.label() == null) {
      prove.run();
    } else {
      code.aside(prove);
    }
    Term fact = translator.value(s.condition(), scope.env());
    if (s.label() != null) {
      keep(s.label(), canCall.withKnown(fact));
    } else if (s.proof() != null
        || SpecFormulas.isSubsumed(s.attributes())
        || splitter.split(s.condition(), scope.env()).size() > 1) {
      code.assume(
          s.proof() == null
              ? fact
              : selectors.select(Premise.Kind.ASSERT_BY, s.condition(), canCall.withKnown(fact)));
    }
  }

  /** Assumes the requires clauses, and keeps the labelled ones for later. */
  public void assumePrecondition(Contract contract, Environment env) {
    for (Clause clause : contract.requires()) {
      Term fact =
          selectors.select(
              Premise.Kind.REQUIRES, clause.condition(), formulas.assumed(clause.condition(), env));
      if (clause.label() == null) {
        code.assume(fact);
      } else {
        keep(clause.label(), fact);
      }
    }
  }

  /** Keeps a fact about the current state until its label is revealed. */
  public void keep(String label, Term fact) {
    Map<Term.Variable, Term> now = new HashMap<>();
    Subterms.freeVariables(fact).forEach(variable -> now.put(variable, code.snapshot(variable)));
    // A jump may pass over the label, and then this stays arbitrary.
    Term.Variable reached = names.fresh("reached", Sort.Basic.BOOL);
    code.assign(reached, TRUE);
    labelled.put(label, implies(reached, TermRewriter.substitute(fact, now)));
  }

  void reveal(Stmt.Reveal s) {
    if (s.hides()) {
      return;
    }
    s.members().forEach(member -> code.assume(DefinitionVisibility.revealed(member)));
    s.labels().forEach(label -> code.assume(labelled.getOrDefault(label, TRUE)));
  }

  void withProof(Stmt.WithProof s, CheckScope scope) {
    code.aside(
        () -> {
          runner.run(s.proof(), scope);
          runner.run(s.statement(), scope);
        });
    code.again(kind -> false, () -> runner.run(s.statement(), scope));
  }

  /**
   * A line is checked under the one before it; under the one after it, if the steps are {@code
   * <==}.
   */
  void calc(Stmt.Calc s, CheckScope scope) {
    boolean backward =
        s.steps().stream()
            .anyMatch(step -> isPremise(step.to(), step) && !isPremise(step.from(), step));
    if (!s.lines().isEmpty()) {
      code.aside(() -> checker.check(s.lines().get(backward ? s.lines().size() - 1 : 0), scope));
    }
    List<Stmt.CalcStep> steps = new ArrayList<>(s.steps());
    if (backward) {
      Collections.reverse(steps);
    }
    steps.forEach(step -> code.aside(() -> step(step, backward, scope)));
    if (s.result() != null) {
      code.assume(checker.value(s.result(), scope));
    }
  }

  @SuppressWarnings("ReferenceEquality") // A relation is built from the very lines that it relates.
  private static boolean isPremise(Expr line, Stmt.CalcStep step) {
    return step.relation() instanceof Expr.Binary relation
        && relation.op() == BinaryOp.IMPLIES
        && relation.left() == line;
  }

  private void step(Stmt.CalcStep step, boolean backward, CheckScope scope) {
    Expr known = backward ? step.to() : step.from();
    code.again(kind -> false, () -> checker.evaluate(known, scope));
    if (isPremise(known, step)) {
      code.assume(checker.value(known, scope));
    }
    if (step.relation() instanceof Expr.PrefixEquality prefix) {
      operatorChecks.prefixLimit(prefix, scope);
    }
    runner.run(step.hint(), scope);
    checker.check(backward ? step.from() : step.to(), scope);
    formulas.proveApart(
        formulas.pieces(step.relation(), scope.env()),
        piece -> Obligations.ofPiece(piece, step.to().span(), ObligationKind.CALC_STEP, List.of()));
  }
}
