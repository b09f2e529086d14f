package dtac.front.lower.prelude;

import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.not;

import dtac.ivl.Term;

/** What sets and multisets share. */
public interface Bag extends Container {
  Term insert(Term bag, Term element);

  Term union(Term left, Term right);

  Term intersection(Term left, Term right);

  Term difference(Term left, Term right);

  Term subset(Term left, Term right);

  Term disjoint(Term left, Term right);

  default Term properSubset(Term left, Term right) {
    return and(subset(left, right), not(subset(right, left)));
  }
}
