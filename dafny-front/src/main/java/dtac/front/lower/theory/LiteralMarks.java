package dtac.front.lower.theory;

import static dtac.front.lower.theory.Theory.on;
import static dtac.ivl.TermFactory.eq;

import dtac.ivl.Applicable;
import dtac.ivl.Function;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.List;

/**
 * Marks values that are built from literals. The mark is the identity; it only triggers the axioms
 * that compute a function's value without using fuel.
 */
public final class LiteralMarks {
  private static final String PREFIX = "Lit#";

  private final Theory theory;

  public LiteralMarks(Theory theory) {
    this.theory = theory;
  }

  public static boolean isMark(Applicable operator) {
    return operator instanceof Function function && function.name().startsWith(PREFIX);
  }

  /** Constants count as literal without a mark, so that arithmetic on them stays plain. */
  public static boolean isLiteral(Term term) {
    return term instanceof Term.Apply apply
        ? isMark(apply.operator())
        : !(term instanceof Term.Variable || term instanceof Term.Quantifier);
  }

  public static boolean allLiteral(List<Term> terms) {
    for (Term term : terms) {
      if (!isLiteral(term)) {
        return false;
      }
    }
    return true;
  }

  public static Term bare(Term term) {
    return term instanceof Term.Apply apply && isMark(apply.operator())
        ? apply.arguments().get(0)
        : term;
  }

  public static Term withoutMarks(Term term) {
    return new TermRewriter() {
      @Override
      protected Term after(Term part) {
        return bare(part);
      }
    }.rewrite(term);
  }

  public Term mark(Term term) {
    Function mark =
        theory.function(
            Theory.Role.INNER, PREFIX + Types.key(term.sort()), term.sort(), term.sort());
    theory.once(
        mark.name(),
        () -> {
          Term x = new Term.Variable("x", term.sort());
          theory.axiom("literal", eq(mark.of(x), x), on(mark.of(x)));
        });
    return mark.of(bare(term));
  }

  /** The term, with a constant's mark made explicit: for a value that may become an argument. */
  public Term shown(Term term) {
    return isLiteral(term) ? mark(term) : term;
  }

  /** The result of an operation, marked if all its operands are literal. */
  public Term derived(Term result, List<Term> operands) {
    return result.sort() != Sort.Basic.BOOL && allLiteral(operands) ? mark(result) : result;
  }
}
