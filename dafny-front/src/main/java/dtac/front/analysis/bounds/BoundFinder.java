package dtac.front.analysis.bounds;

import dtac.front.typed.Expr;
import dtac.front.typed.Program;
import dtac.front.typed.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds bounds on bound variables in the conjuncts of their constraint and in their types. */
public final class BoundFinder {
  private BoundFinder() {}

  /**
   * One bound for each variable: on the values that satisfy the constraint, or with polarity false
   * on those that falsify it. A bound may mention the variables before its own; as in Dafny, the
   * written order and its reverse are tried.
   */
  public static List<Bound> discover(
      Program program, List<Variable> variables, Expr constraint, boolean polarity) {
    return discover(program, variables, Conjuncts.of(constraint, polarity));
  }

  /** The bounds of a quantifier's variables, from its range and its body. */
  public static List<Bound> of(Program program, Expr.Quantifier quantifier) {
    List<Conjuncts.Fact> facts = Conjuncts.of(quantifier.body(), !quantifier.universal());
    if (quantifier.range() != null) {
      facts.addAll(Conjuncts.of(quantifier.range(), true));
    }
    return discover(program, quantifier.variables(), facts);
  }

  /** The bounds of variables that a range, if there is one, restricts. */
  public static List<Bound> inRange(
      Program program, List<Variable> variables, @Nullable Expr range) {
    return discover(program, variables, range == null ? List.of() : Conjuncts.of(range, true));
  }

  private static List<Bound> discover(
      Program program, List<Variable> variables, List<Conjuncts.Fact> facts) {
    List<Bound> written = new BoundSearch(program, variables).run(facts);
    if (variables.size() < 2 || written.stream().allMatch(Bound.LISTED::equals)) {
      return written;
    }
    List<Bound> backwards = reversed(new BoundSearch(program, reversed(variables)).run(facts));
    return virtues(backwards) > virtues(written) ? backwards : written;
  }

  private static int virtues(List<Bound> bounds) {
    return bounds.stream().mapToInt(Bound::virtues).sum();
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }
}
