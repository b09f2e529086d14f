package dtac.front.lower.prelude;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.add;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.eq;
import static dtac.ivl.TermFactory.implies;
import static dtac.ivl.TermFactory.ite;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.lt;
import static dtac.ivl.TermFactory.or;
import static dtac.ivl.TermFactory.sub;

import dtac.front.lower.theory.Theory;
import dtac.front.lower.theory.Types;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import java.util.Arrays;
import java.util.List;

/**
 * The theory of ordinals. Each is a limit and a finite offset. Limits are compared through
 * integers; that is sound because nothing makes an ordinal from such an integer, and a proof meets
 * only finitely many.
 */
public final class Ordinals {

  private static final Sort INT = Sort.Basic.INT;
  private static final Sort BOOL = Sort.Basic.BOOL;

  private final Theory theory;

  Ordinals(Theory theory) {
    this.theory = theory;
  }

  public static boolean isOrdinal(Term term) {
    return term.sort().equals(Types.ORDINAL);
  }

  private Term use(Theory.Role role, String name, Sort result, Term... operands) {
    theory.once("Ordinal", this::state);
    Sort[] sorts = Arrays.stream(operands).map(Term::sort).toArray(Sort[]::new);
    return theory.function(role, "Ordinal" + name, result, sorts).of(operands);
  }

  private Term limit(Term ordinal) {
    return use(Theory.Role.INNER, "Limit", INT, ordinal);
  }

  public Term offset(Term ordinal) {
    return use(Theory.Role.LAST_RESORT, "Offset", INT, ordinal);
  }

  public Term of(Term natural) {
    return use(Theory.Role.LAST_RESORT, "Of", Types.ORDINAL, natural);
  }

  public Term isNat(Term ordinal) {
    return use(Theory.Role.LAST_RESORT, "IsNat", BOOL, ordinal);
  }

  public Term isSuccessor(Term ordinal) {
    return lt(ZERO, offset(ordinal));
  }

  Term isZero(Term ordinal) {
    return and(eq(limit(ordinal), ZERO), eq(offset(ordinal), ZERO));
  }

  public Term less(Term left, Term right) {
    return use(Theory.Role.CANDIDATE, "Less", BOOL, left, right);
  }

  /** The same order, under a name that only the approximations below a limit are triggered by. */
  public Term approaches(Term ordinal, Term limit) {
    return use(Theory.Role.BARRED, "Approaches", BOOL, ordinal, limit);
  }

  public Term plus(Term left, Term right) {
    return use(Theory.Role.INNER, "Plus", Types.ORDINAL, left, right);
  }

  public Term minus(Term left, Term right) {
    return use(Theory.Role.INNER, "Minus", Types.ORDINAL, left, right);
  }

  private Term is(Term ordinal, Term limit, Term offset) {
    return and(eq(limit(ordinal), limit), eq(offset(ordinal), offset));
  }

  private void state() {
    Term a = new Term.Variable("a", Types.ORDINAL);
    Term b = new Term.Variable("b", Types.ORDINAL);
    Term n = new Term.Variable("n", INT);
    Term joined = use(Theory.Role.INNER, "Join", Types.ORDINAL, limit(a), offset(a));
    theory.axiom(
        "ordinal.parts",
        and(le(ZERO, limit(a)), le(ZERO, offset(a)), eq(a, joined)),
        on(limit(a)),
        on(offset(a)));
    theory.axiom("ordinal.of", implies(le(ZERO, n), is(of(n), ZERO, n)), on(of(n)));
    theory.axiom(
        "ordinal.nat",
        and(eq(isNat(a), eq(limit(a), ZERO)), implies(isNat(a), eq(a, of(offset(a))))),
        on(isNat(a)));
    Term order = or(lt(limit(a), limit(b)), and(eq(limit(a), limit(b)), lt(offset(a), offset(b))));
    for (Term less : List.of(less(a, b), approaches(a, b))) {
      theory.axiom("ordinal.less", eq(less, order), on(less));
    }
    Term sum = plus(a, b);
    Term finite = eq(limit(b), ZERO);
    Term absorbed =
        and(
            eq(offset(sum), offset(b)),
            lt(limit(a), limit(sum)),
            le(limit(b), limit(sum)),
            implies(eq(limit(a), ZERO), eq(sum, b)));
    theory.axiom(
        "ordinal.plus",
        ite(finite, is(sum, limit(a), add(offset(a), offset(b))), absorbed),
        on(sum));
    Term rest = minus(a, b);
    theory.axiom(
        "ordinal.minus",
        implies(
            and(finite, le(offset(b), offset(a))), is(rest, limit(a), sub(offset(a), offset(b)))),
        on(rest));
  }
}
