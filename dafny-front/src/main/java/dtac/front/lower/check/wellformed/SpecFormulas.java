package dtac.front.lower.check.wellformed;

import static dtac.ivl.TermFactory.and;

import dtac.front.analysis.Mentions;
import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.code.Obligations;
import dtac.front.lower.check.context.CheckScope;
import dtac.front.lower.check.context.ExpressionChecker;
import dtac.front.lower.check.directives.Selectors;
import dtac.front.lower.expr.claims.Piece;
import dtac.front.lower.expr.claims.Splitter;
import dtac.front.lower.expr.context.CanCall;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.obligation.Obligation;
import dtac.front.obligation.ObligationKind;
import dtac.front.obligation.Premise;
import dtac.front.source.Span;
import dtac.front.typed.Attribute;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Clause;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.front.typed.Program;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Proves and assumes the conditions of assertions, contracts and invariants. */
public final class SpecFormulas {
  /** Gives a piece its origin. */
  public interface Blame {
    Obligation of(Piece piece);
  }

  private final Program program;
  private final CanCall canCall;
  private final Translator translator;
  private final Selectors selectors;
  private final ExpressionChecker checker;
  private final Splitter splitter;
  private final CodeBuilder code;

  public SpecFormulas(
      UnitContext unit,
      Selectors selectors,
      ExpressionChecker checker,
      Splitter splitter,
      CodeBuilder code) {
    this.program = unit.program();
    this.canCall = unit.canCall();
    this.translator = unit.translator();
    this.selectors = selectors;
    this.checker = checker;
    this.splitter = splitter;
    this.code = code;
  }

  /** Checks that a condition is well-formed and assumes it, conjunct by conjunct. */
  public void checkAndAssume(@Nullable Expr condition, CheckScope scope) {
    checkAndAssume(condition, scope, UnaryOperator.identity());
  }

  /** The same for an {@code assume} statement. */
  public void premise(Expr condition, CheckScope scope) {
    checkAndAssume(
        condition, scope, fact -> selectors.select(Premise.Kind.ASSUME, condition, fact));
  }

  private void checkAndAssume(
      @Nullable Expr condition, CheckScope scope, UnaryOperator<Term> select) {
    if (condition instanceof Expr.Binary both && both.op() == BinaryOp.AND) {
      checkAndAssume(both.left(), scope, select);
      checkAndAssume(both.right(), scope, select);
    } else if (condition != null) {
      code.assume(select.apply(checker.evaluate(condition, scope)));
      if (condition instanceof Expr.Call call && hidesWitness(call)) {
        code.assume(select.apply(translator.value(call, scope.env().checked())));
      }
    }
  }

  /** The witness of an exists in a recursive predicate matches triggers only with more fuel. */
  private boolean hidesWitness(Expr.Call call) {
    Expr body = ((Member.Function) program.member(call.target().member())).body();
    return body != null
        && Mentions.parts(body).stream()
            .anyMatch(part -> part instanceof Expr.Quantifier inner && !inner.universal());
  }

  public void checkAndAssume(List<Clause> clauses, CheckScope scope) {
    clauses.forEach(clause -> checkAndAssume(clause.condition(), scope));
  }

  /** The pieces of a well-formed condition, with what is known of its calls assumed. */
  public List<Piece> pieces(Expr condition, Environment env) {
    code.known(translator.value(condition, env));
    return splitter.split(condition, env);
  }

  /** Proves each piece in turn, so that it may use those before it. */
  public void proveInTurn(Expr condition, Environment env, Blame blame) {
    for (Piece piece : pieces(condition, env)) {
      if (piece.isChecked()) {
        code.check(piece.formula(), blame.of(piece));
      } else {
        code.assume(piece.formula());
      }
    }
  }

  /** The same for a clause, each piece of which is blamed where it is written. */
  public void proveInPlace(Clause clause, Environment env, ObligationKind kind) {
    proveInTurn(
        clause.condition(),
        env,
        piece -> Obligations.ofPiece(piece, piece.source().span(), kind, clause.attributes()));
  }

  /** Proves the pieces independently, and assumes none of them. */
  public void proveApart(List<Piece> pieces, Blame blame) {
    for (Piece piece : pieces) {
      if (piece.isChecked()) {
        code.check(piece.formula(), blame.of(piece), false);
      }
    }
  }

  /** A well-formed clause as it is assumed, with the predicates that it calls unfolded once. */
  public Term assumed(Expr condition, Environment env) {
    List<Term> facts = new ArrayList<>(List.of(canCall.of(translator.value(condition, env))));
    for (Piece piece : splitter.split(condition, env)) {
      if (piece.isAssumed()) {
        facts.add(piece.formula());
      }
    }
    return and(facts);
  }

  public void assume(List<Clause> clauses, Environment env) {
    clauses.forEach(clause -> code.assume(assumed(clause.condition(), env)));
  }

  public void provePostcondition(List<Clause> ensures, Environment env, Span place) {
    for (Clause clause : ensures) {
      proveInTurn(
          clause.condition(),
          env,
          piece ->
              Obligations.ofContract(
                  piece, place, ObligationKind.POSTCONDITION, clause.attributes(), Map.of(), null));
    }
  }

  /** Whether a claim helps to prove what follows it, which {@code {:subsumption 0}} forbids. */
  public static boolean isSubsumed(List<Attribute> attributes) {
    Attribute subsumption = Attribute.find(attributes, "subsumption");
    return subsumption == null
        || subsumption.arguments().size() != 1
        || !(subsumption.arguments().get(0) instanceof Expr.IntLiteral level
            && level.value().signum() == 0);
  }
}
