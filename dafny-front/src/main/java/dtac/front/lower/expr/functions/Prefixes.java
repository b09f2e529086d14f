package dtac.front.lower.expr.functions;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.not;
import static java.util.Objects.requireNonNull;

import dtac.front.lower.expr.calls.Callee;
import dtac.front.lower.expr.context.Translator;
import dtac.front.lower.expr.context.UnitContext;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.Depths;
import dtac.front.lower.prelude.Ordinals;
import dtac.front.lower.prelude.Prelude;
import dtac.front.lower.theory.Theory;
import dtac.front.typed.Expr;
import dtac.front.typed.Member;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;

/** The prefix forms of extreme members. An environment that binds {@code _k} is in one. */
public final class Prefixes {
  /**
   * Where this holds, an approximation of a least predicate brings the predicate itself to mind.
   */
  public static final Term RECALLS_WHOLE = Theory.function("RecallsWhole", Sort.Basic.BOOL).of();

  private final Prelude prelude;
  private final VariableNames names;
  private final Translator translator;
  private final Functions functions;

  public Prefixes(UnitContext unit, Functions functions) {
    this.prelude = unit.prelude();
    this.names = unit.names();
    this.translator = unit.translator();
    this.functions = functions;
  }

  /** That a use of a predicate equals the predicate's body. */
  public Term unfolds(Callee use) {
    Term depth = use.depth();
    return depth == null ? TRUE : prelude.depths.isSuccessor(depth);
  }

  /** What a use equals if it does not {@link #unfolds unfold}. */
  public Term atLimit(Callee use) {
    Term depth = use.depth();
    if (depth == null) {
      return TRUE;
    }
    Term.Variable lower = names.fresh("depth", depth.sort());
    return prelude.depths.atLimit(
        isGreatest(use), depth, lower, functions.application(use.atDepth(lower)));
  }

  /** What a use of a function with this body equals. */
  public Term definition(Callee use, Expr body) {
    return ite(unfolds(use), translator.value(body, use.env()), atLimit(use));
  }

  private static boolean isGreatest(Callee use) {
    return use.member().flavour() == Member.Flavour.GREATEST;
  }

  /**
   * States how a predicate and its approximations relate, given generic uses.
   *
   * @param prefix with any fuel
   * @param whole with some fuel left
   */
  void state(Callee prefix, Callee whole) {
    Theory theory = prelude.theory;
    String name = whole.member().id().name();
    boolean greatest = isGreatest(whole);
    Term.Variable k = (Term.Variable) requireNonNull(prefix.depth());
    Term.Apply any = functions.application(prefix);
    theory.axiom(
        name + ".zero", implies(prelude.depths.isZero(k), greatest ? any : not(any)), on(any));

    Term.Apply fixpoint = functions.application(whole);
    Term approximation = functions.application(whole.atDepth(k));
    Term allowed = functions.canCall(whole);
    Term range = Ordinals.isOrdinal(k) ? TRUE : le(ZERO, k);
    theory.axiomFor(
        name + ".fixpoint",
        Theory.forAll(
            implies(allowed, eq(fixpoint, Depths.over(greatest, k, range, approximation))),
            fixpoint),
        (Function) fixpoint.operator(),
        (Function) any.operator());
    if (greatest) {
      return;
    }
    theory.axiomFor(
        name + ".whole",
        Theory.forAll(implies(and(RECALLS_WHOLE, allowed, approximation), fixpoint), approximation),
        (Function) ((Term.Apply) RECALLS_WHOLE).operator(),
        (Function) any.operator());
    if (Ordinals.isOrdinal(k)) {
      // Two approximations below one limit both hold at the greater of their depths.
      Ordinals ordinals = prelude.ordinals;
      Term m = new Term.Variable("m", k.sort());
      Term limit = new Term.Variable("limit", k.sort());
      theory.axiom(
          name + ".grows",
          implies(and(allowed, ordinals.less(k, m), any), functions.application(prefix.atDepth(m))),
          on(any, ordinals.approaches(k, limit), ordinals.approaches(m, limit)));
    }
  }
}
