package dtac.ivl;

import java.util.IdentityHashMap;
import java.util.List;

/** One structural comparison of large terms, which looks at a shared part only once. */
final class Sameness {
  private final IdentityHashMap<Term, Term> foundEqual = new IdentityHashMap<>();

  @SuppressWarnings("ReferenceEquality") // Identity is what tells that a part is shared.
  boolean holds(Term left, Term right) {
    if (left.size() < Term.LARGE) {
      return left.equals(right);
    }
    if (left == right || foundEqual.get(left) == right || foundEqual.get(right) == left) {
      return true;
    }
    boolean same = haveSameParts(left, right);
    if (same) {
      foundEqual.put(left, right);
      foundEqual.put(right, left);
    }
    return same;
  }

  private boolean haveSameParts(Term left, Term right) {
    if (left instanceof Term.Apply one && right instanceof Term.Apply other) {
      return one.hasHeadOf(other) && holdForEach(one.arguments(), other.arguments());
    }
    return left instanceof Term.Quantifier one
        && right instanceof Term.Quantifier other
        && one.universal() == other.universal()
        && one.weight() == other.weight()
        && one.variables().equals(other.variables())
        && one.triggers().equals(other.triggers())
        && holds(one.body(), other.body());
  }

  private boolean holdForEach(List<Term> left, List<Term> right) {
    boolean same = left.size() == right.size();
    for (int i = 0; same && i < left.size(); i++) {
      same = holds(left.get(i), right.get(i));
    }
    return same;
  }
}
