package dtac.mapping.prove;

import dtac.ivl.Term;
import dtac.ivl.TermRewriter;
import java.util.List;

/**
 * Drops the triggers that Z3 matches only when it has run out of other work: those of several
 * terms, but for a quantifier's first if it has no others. They match in every combination, which
 * can bury a search that was about to end. The formula means the same.
 */
final class FewerTriggers extends TermRewriter {
  private boolean dropped;

  /** Whether it has dropped any. */
  boolean hasDropped() {
    return dropped;
  }

  @Override
  protected Term after(Term term) {
    if (!(term instanceof Term.Quantifier quantifier) || quantifier.triggers().size() < 2) {
      return term;
    }
    List<List<Term>> single =
        quantifier.triggers().stream().filter(trigger -> trigger.size() == 1).toList();
    List<List<Term>> kept = single.isEmpty() ? quantifier.triggers().subList(0, 1) : single;
    dropped |= kept.size() < quantifier.triggers().size();
    return new Term.Quantifier(
        quantifier.universal(),
        quantifier.variables(),
        kept,
        quantifier.body(),
        quantifier.weight(),
        quantifier.origin());
  }
}
