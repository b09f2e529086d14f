package dtac.tactics.infer.candidates;

import dtac.front.term.Formula;
import dtac.front.typed.Expr;
import dtac.tactics.infer.Inference;
import dtac.tactics.infer.goal.Subgoal;
import dtac.tactics.infer.logic.Vocabulary;
import dtac.tactics.infer.trial.Hint;
import java.util.List;

/**
 * A statement that may help.
 *
 * @param guard the conditions under which it stands
 * @param statement empty if the guard only shows its terms to the solver
 * @param cost lower for one that is nearer to the claim
 * @param gives what holds after it, under the guard
 * @param lemmas the new lemmas that it calls
 */
public record Candidate(
    Inference kind,
    Trust trust,
    List<Expr> guard,
    String statement,
    int cost,
    List<Expr> gives,
    List<Hint> lemmas) {
  public enum Trust {
    /** It holds by the way it is made. */
    PLAIN,
    /** The same, but what it gives may lead the solver astray. */
    HEAVY,
    /** It may need a proof of its own, or be false. */
    GUESS
  }

  public static Candidate assertion(
      Subgoal goal, Inference kind, Trust trust, List<Expr> guard, Expr formula, int cost) {
    return new Candidate(
        kind,
        trust,
        guard,
        "assert " + goal.print(formula) + ";",
        cost,
        List.of(formula),
        List.of());
  }

  public String text(Subgoal goal) {
    return guard.isEmpty()
        ? statement
        : "if " + goal.print(Formula.and(guard)) + " {\n" + statement + "\n}";
  }

  public boolean canBeWritten(Vocabulary words) {
    return guard.stream().allMatch(words::canBeWritten) && !statement.contains(".#");
  }

  Candidate costing(int other) {
    return new Candidate(kind, trust, guard, statement, other, gives, lemmas);
  }
}
