package dtac.front.lower.theory;

import dtac.ivl.Primitive;
import dtac.ivl.Sort;
import dtac.ivl.Subterms;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;

/**
 * A formula under a double negation. It means the same, but interval inference takes no bounds from
 * it and no call inside it is taken to be well-formed.
 */
public final class Sealed {
  private Sealed() {}

  public static Term of(Term formula) {
    if (formula instanceof Term.Bool) {
      return formula;
    }
    return TermFactory.apply(
        Primitive.NOT, Sort.Basic.BOOL, TermFactory.apply(Primitive.NOT, Sort.Basic.BOOL, formula));
  }

  public static boolean is(Term term) {
    List<Term> negated = Subterms.argumentsOf(Primitive.NOT, term);
    return !negated.isEmpty() && !Subterms.argumentsOf(Primitive.NOT, negated.get(0)).isEmpty();
  }
}
