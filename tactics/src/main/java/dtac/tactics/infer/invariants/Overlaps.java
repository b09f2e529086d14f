package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.FALSE;
import static dtac.front.term.Formula.TRUE;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.variable;

import dtac.front.term.Instantiation;
import dtac.front.term.TermParts;
import dtac.front.typed.BinaryOp;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.LoopSite;
import dtac.tactics.sample.Samples;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Leaves out the quantified candidates that say the same as another, over less of a range. */
public final class Overlaps {
  private static final int STATES = 60;

  /** A candidate {@code condition ==> forall ...}, on variables that all candidates share. */
  private record Ranged(Expr formula, Expr condition, Restrictions.Matrix matrix) {}

  private final LoopSite loop;
  private final Samples samples;
  private final Map<List<Object>, List<Ranged>> byClaim = new HashMap<>();

  /** For the candidates of one loop. */
  public Overlaps(LoopSite loop, Samples samples) {
    this.loop = loop;
    this.samples = samples.first(STATES);
  }

  /**
   * Those that add to each other, and to those given before. The first of a kind stays, as the most
   * natural.
   */
  public List<Expr> thinned(List<Expr> formulas) {
    List<Expr> kept = new ArrayList<>();
    for (Expr formula : formulas) {
      Ranged next = samples.areTelling() ? ranged(formula) : null;
      if (next == null) {
        kept.add(formula);
        continue;
      }
      List<Ranged> kind =
          byClaim.computeIfAbsent(
              List.of(next.matrix.universal(), next.matrix.claim()), unused -> new ArrayList<>());
      if (!isEmpty(next) && kind.stream().noneMatch(other -> covers(other, next))) {
        List<Ranged> covered =
            kind.stream()
                .skip(1)
                .filter(other -> kept.contains(other.formula) && covers(next, other))
                .toList();
        covered.forEach(other -> kept.remove(other.formula));
        kind.removeAll(covered);
        // The weaker of two claims about pairs is of no use to the stronger, so it gives way.
        int place =
            next.matrix.variables().size() > 1 && !kind.isEmpty() && covers(next, kind.get(0))
                ? kept.indexOf(kind.get(0).formula)
                : -1;
        kind.add(next);
        kept.add(place < 0 ? kept.size() : place, formula);
      }
    }
    return kept;
  }

  private static @Nullable Ranged ranged(Expr formula) {
    Expr condition =
        formula instanceof Expr.Binary guarded && guarded.op() == BinaryOp.IMPLIES
            ? guarded.left()
            : TRUE;
    if (!((condition.equals(TRUE) ? formula : ((Expr.Binary) formula).right())
        instanceof Expr.Quantifier quantifier)) {
      return null;
    }
    Restrictions.Matrix matrix = Restrictions.Matrix.of(quantifier);
    Map<Variable, Expr> shared = new LinkedHashMap<>();
    matrix
        .variables()
        .forEach(each -> shared.put(each, variable("_" + shared.size(), each.type())));
    return new Ranged(
        formula,
        condition,
        new Restrictions.Matrix(
            matrix.universal(),
            shared.values().stream().map(each -> ((Expr.Var) each).variable()).toList(),
            matrix.range().stream().map(each -> Instantiation.substitute(each, shared)).toList(),
            Instantiation.substitute(matrix.claim(), shared),
            List.of()));
  }

  /** A range that its bounds alone leave empty. One that is only rarely met may matter much. */
  private boolean isEmpty(Ranged candidate) {
    List<Expr> bounds =
        candidate.matrix.range().stream()
            .filter(
                each ->
                    !TermParts.has(each, Expr.Index.class) && !TermParts.has(each, Expr.Call.class))
            .toList();
    return candidate.matrix.universal()
        && holds(forall(candidate.matrix.variables(), implies(and(bounds), FALSE)));
  }

  private boolean covers(Ranged strong, Ranged weak) {
    Restrictions.Matrix narrow = weak.matrix.universal() ? weak.matrix : strong.matrix;
    Restrictions.Matrix wide = weak.matrix.universal() ? strong.matrix : weak.matrix;
    List<Expr> further =
        wide.range().stream().filter(each -> !narrow.range().contains(each)).toList();
    // That the whole promise held all along is more likely the luck of short inputs.
    if (!further.isEmpty()
        && weak.matrix.universal()
        && loop.isSteady(and(wide.range()))
        && !loop.writesHeap()) {
      return false;
    }
    // Only the runs that test a condition on the data could tell whether it matters.
    return (strong.condition.equals(TRUE) || strong.condition.equals(weak.condition))
        && narrow.variables().equals(wide.variables())
        && further.stream()
            .noneMatch(
                each ->
                    TermParts.has(each, Expr.Index.class) || TermParts.has(each, Expr.Call.class))
        && (further.isEmpty()
            || holds(
                implies(
                    weak.condition,
                    forall(narrow.variables(), implies(and(narrow.range()), and(further))))));
  }

  private boolean holds(Expr formula) {
    return samples.judge(formula) == Samples.Verdict.HOLDS;
  }
}
