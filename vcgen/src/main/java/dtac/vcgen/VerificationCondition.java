package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Sort;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import java.util.List;
import java.util.NavigableSet;

/**
 * A verification condition: its checks hold if the claim follows from the axioms.
 *
 * @param checks the indices of the checks in the claim. One that was asked for and is missing
 *     cannot fail.
 */
public record VerificationCondition(List<Axiom> axioms, Term claim, NavigableSet<Integer> checks) {
  /** In a counterexample, the index of the check that it refutes. */
  public static final Term.Variable REFUTED =
      new Term.Variable(Passifier.MARK + "refuted", Sort.Basic.INT);

  /** Says that the counterexample is to this check. Denying it withdraws the check. */
  public static Term refutes(int check) {
    return TermFactory.eq(REFUTED, TermFactory.integer(check));
  }
}
