package dtac.front.lower.check;

import static dtac.ivl.Terms.TRUE;
import static dtac.ivl.Terms.implies;

import dtac.front.lower.expr.Fuel;
import dtac.front.lower.expr.Functions;
import dtac.front.lower.expr.Piece;
import dtac.front.lower.prelude.Subterms;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.obligation.Premise;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import dtac.ivl.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The statements that only prove: assertions, calculations and reveals. */
final class ProofStatements {
  private final Checker checker;
  private final Map<String, Term> labelled = new HashMap<>();

  ProofStatements(Checker checker) {
    this.checker = checker;
  }

  /** Runs a statement in an expression. */
  void insideExpression(Stmt s, CheckScope scope) {
    checker.code.hint();
    checker.run(s, scope);
  }

  void assertion(Stmt.Assert s, CheckScope outer) {
    boolean starves = !Fuel.starvedBy(s.attributes()).isEmpty();
    CheckScope scope = starves ? outer : outer.in(outer.env().under(s.attributes()));
    CodeContext code = checker.code;
    if (starves) {
      code.check(
          Terms.FALSE,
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
            checker.run(s.proof(), scope);
          }
          checker.check(s.condition(), scope);
          List<Piece> pieces = checker.formulas.pieces(s.condition(), scope.env());
          boolean whole =
              pieces.size() == 1
                  && pieces
                      .get(0)
                      .formula()
                      .equals(checker.translator.value(s.condition(), scope.env()));
          checker.formulas.proveApart(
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
    Term fact = checker.translator.value(s.condition(), scope.env());
    if (s.label() != null) {
      keep(s.label(), checker.translator.withKnown(fact));
    } else if (s.proof() != null
        || isSubsumed(s.attributes())
        || checker.translator.splitter.split(s.condition(), scope.env()).size() > 1) {
      code.assume(
          s.proof() == null
              ? fact
              : checker.selectors.select(
                  Premise.Kind.ASSERT_BY, s.condition(), checker.translator.withKnown(fact)));
    }
  }

  /** Whether a claim helps to prove what follows it, which {@code {:subsumption 0}} forbids. */
  static boolean isSubsumed(List<Attribute> attributes) {
    Attribute subsumption = Attribute.find(attributes, "subsumption");
    return subsumption == null
        || subsumption.arguments().size() != 1
        || !(subsumption.arguments().get(0) instanceof Expr.IntLiteral level
            && level.value().signum() == 0);
  }

  /** Keeps a fact about the current state until its label is revealed. */
  void keep(String label, Term fact) {
    Map<Term.Variable, Term> now = new HashMap<>();
    Subterms.freeVariables(fact)
        .forEach(variable -> now.put(variable, checker.code.snapshot(variable)));
    // A jump may pass over the label, and then this stays arbitrary.
    Term.Variable reached = checker.translator.fresh("reached", Sort.Basic.BOOL);
    checker.code.assign(reached, TRUE);
    labelled.put(label, implies(reached, TermRewriter.substitute(fact, now)));
  }

  void reveal(Stmt.Reveal s) {
    if (s.hides()) {
      return;
    }
    s.members().forEach(member -> checker.code.assume(Functions.revealed(member)));
    s.labels().forEach(label -> checker.code.assume(labelled.getOrDefault(label, TRUE)));
  }

  void withProof(Stmt.WithProof s, CheckScope scope) {
    checker.code.aside(
        () -> {
          checker.run(s.proof(), scope);
          checker.run(s.statement(), scope);
        });
    checker.code.again(kind -> false, () -> checker.run(s.statement(), scope));
  }

  /**
   * A line is checked under the one before it; under the one after it, if the steps are {@code
   * <==}.
   */
  void calc(Stmt.Calc s, CheckScope scope) {
    CodeContext code = checker.code;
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
    CodeContext code = checker.code;
    Expr known = backward ? step.to() : step.from();
    code.again(kind -> false, () -> checker.evaluate(known, scope));
    if (isPremise(known, step)) {
      code.assume(checker.value(known, scope));
    }
    if (step.relation() instanceof Expr.PrefixEquality prefix) {
      checker.operators.prefixLimit(prefix, scope);
    }
    checker.run(step.hint(), scope);
    checker.check(backward ? step.from() : step.to(), scope);
    checker.formulas.proveApart(
        checker.formulas.pieces(step.relation(), scope.env()),
        piece -> Obligations.ofPiece(piece, step.to().span(), ObligationKind.CALC_STEP, List.of()));
  }
}
