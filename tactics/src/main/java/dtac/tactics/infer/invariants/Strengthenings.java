package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.use;

import dtac.front.term.Instantiation;
import dtac.front.typed.Expr;
import dtac.front.typed.Variable;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Candidates for what a round needs in order to keep a claim about pairs. The round that moves a
 * bound adds the pairs at that bound, so the loop must already know something of them, if perhaps
 * by another variable.
 */
public final class Strengthenings {
  private Strengthenings() {}

  public static List<Expr> of(LoopStudy study, List<Expr> invariants) {
    LoopSite loop = study.loop;
    Set<Expr> found = new LinkedHashSet<>();
    for (Expr invariant : invariants) {
      if (invariant instanceof Expr.Quantifier all
          && all.universal()
          && all.variables().size() == 2) {
        for (Expr newest : newPairs(study, Restrictions.Matrix.of(all))) {
          for (Expr held : Bodies.names(newest)) {
            for (Expr other :
                loop.changed.contains(held) && !loop.counters().contains(held)
                    ? loop.changed
                    : Set.<Expr>of()) {
              if (!other.equals(held)
                  && !loop.counters().contains(other)
                  && study.terms.base(other).equals(study.terms.base(held))) {
                found.addAll(study.stated(Instantiation.substitute(newest, held, other), false));
              }
            }
          }
        }
      }
    }
    return List.copyOf(found);
  }

  /** The claim with a variable at the counter that bounds it. */
  private static List<Expr> newPairs(LoopStudy study, Restrictions.Matrix matrix) {
    List<Expr> found = new ArrayList<>();
    for (Variable variable : matrix.variables()) {
      for (Expr counter : study.loop.counters()) {
        if (matrix.range().stream()
            .anyMatch(bound -> Bodies.names(bound).equals(Set.of(use(variable), counter)))) {
          found.add(matrix.at(variable, counter).formula());
          found.add(
              study.tidier.tidied(matrix.at(variable, study.terms.plus(counter, -1)).formula()));
        }
      }
    }
    return found;
  }
}
