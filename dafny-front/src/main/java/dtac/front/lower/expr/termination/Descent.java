package dtac.front.lower.expr.termination;

import static dtac.ivl.TermFactory.TRUE;
import static dtac.ivl.TermFactory.ZERO;
import static dtac.ivl.TermFactory.and;
import static dtac.ivl.TermFactory.le;
import static dtac.ivl.TermFactory.or;

import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/**
 * The comparison of a measure before and after, component by component.
 *
 * @param winsTie whether equal components count as a descent: a tuple is above its extensions
 */
public record Descent(List<Step> steps, boolean winsTie) {
  /** One component. {@code less} does not yet ask a number to be bounded below. */
  public record Step(
      DecreasesOrder.Measure from, DecreasesOrder.Measure to, Term less, Term equal) {}

  /** That the tuple gets smaller. The order is well-founded only together with {@link #bounded}. */
  public Term decreases(boolean allowsEqual) {
    return fold(allowsEqual, Step::less);
  }

  /** That a component which decides the comparison, if it is a number, was not negative. */
  public Term bounded(int position) {
    List<Term> excuses = new ArrayList<>();
    steps.subList(0, position).forEach(step -> excuses.add(step.less()));
    excuses.add(steps.get(position).equal());
    excuses.add(notNegative(steps.get(position).from().value()));
    return or(excuses);
  }

  /** That the tuple gets smaller in the well-founded order. */
  public Term decreasesWellFoundedly(boolean allowsEqual) {
    return fold(allowsEqual, step -> and(step.less(), notNegative(step.from().value())));
  }

  /** That the tuple gets smaller and its deciding number stays non-negative, as induction asks. */
  public Term staysAboveZero() {
    return fold(false, step -> and(notNegative(step.to().value()), step.less()));
  }

  private interface Below {
    Term at(Step step);
  }

  private Term fold(boolean allowsEqual, Below below) {
    Term rest = TermFactory.bool(allowsEqual || winsTie);
    for (int i = steps.size() - 1; i >= 0; i--) {
      rest = or(below.at(steps.get(i)), and(steps.get(i).equal(), rest));
    }
    return rest;
  }

  private static Term notNegative(Term value) {
    if (value.sort() == Sort.Basic.REAL) {
      return le(new Term.Real(BigDecimal.ZERO), value);
    }
    return value.sort() == Sort.Basic.INT ? le(ZERO, value) : TRUE;
  }
}
