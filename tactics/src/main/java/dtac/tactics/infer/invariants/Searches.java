package dtac.tactics.infer.invariants;

import static dtac.front.term.Formula.ZERO;
import static dtac.front.term.Formula.and;
import static dtac.front.term.Formula.atMost;
import static dtac.front.term.Formula.forall;
import static dtac.front.term.Formula.implies;
import static dtac.front.term.Formula.matrix;
import static dtac.front.term.Formula.opposite;
import static dtac.front.term.Formula.use;
import static dtac.front.term.Formula.withBody;
import static dtac.front.term.Formula.within;

import dtac.front.term.Instantiation;
import dtac.front.typed.Expr;
import dtac.front.typed.Stmt;
import dtac.tactics.infer.view.Bodies;
import dtac.tactics.infer.view.LoopSite;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Candidate invariants for loops that narrow a range. */
public final class Searches {
  private final LoopSite loop;

  private final Set<Expr> found = new LinkedHashSet<>();

  private Searches(LoopSite loop) {
    this.loop = loop;
  }

  public static List<Expr> of(LoopStudy study) {
    LoopSite loop = study.loop;
    Searches searches = new Searches(loop);
    study.givens.parts.keySet().forEach(searches::stillAhead);
    for (Bodies.Branch branch : Bodies.branches(loop.body)) {
      searches.keptOutcome(branch.guard(), branch.then());
      if (branch.otherwise() != null) {
        searches.keptOutcome(opposite(branch.guard()), branch.otherwise());
      }
    }
    return List.copyOf(searches.found);
  }

  /** What is known to exist lies in the part that the counters have not left behind. */
  private void stillAhead(Expr given) {
    if (!(given instanceof Expr.Quantifier some)
        || some.universal()
        || !loop.member.terms.isInteger(use(some.variables().get(0)))) {
      return;
    }
    Expr first = use(some.variables().get(0));
    Expr last = use(some.variables().get(some.variables().size() - 1));
    for (Expr low : loop.counters()) {
      if (some.variables().size() > 1
          && some.variables().stream().allMatch(each -> loop.member.terms.isInteger(use(each)))) {
        found.add(
            forall(
                some.variables(),
                implies(
                    and(
                        some.variables().stream()
                            .map(each -> within(ZERO, use(each), low))
                            .toList()),
                    opposite(matrix(some)))));
      }
      found.add(withBody(some, and(atMost(low, first), some.body())));
      loop.counters().stream()
          .filter(high -> !high.equals(low))
          .forEach(
              high ->
                  found.add(
                      withBody(some, and(atMost(low, first), atMost(last, high), some.body()))));
    }
  }

  /** A variable that takes a value only after a test of that value passes the test itself. */
  private void keptOutcome(Expr outcome, Stmt branch) {
    Set<Expr> tested = Bodies.names(outcome);
    for (Bodies.Write write : Bodies.writesIn(branch)) {
      if (loop.changed.contains(write.target())
          && tested.contains(write.value())
          && !tested.contains(write.target())) {
        found.add(Instantiation.substitute(outcome, write.value(), write.target()));
      }
    }
  }
}
