package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Term;
import java.util.List;
import java.util.SortedMap;

/**
 * A verification condition: its checks hold if the claim follows from the axioms.
 *
 * @param selectors a boolean for each check in the claim, by the check's index. A counterexample
 *     sets that of the check it refutes; assuming one false withdraws its check from the claim. A
 *     check that was asked for and has none cannot fail.
 */
public record Condition(
    List<Axiom> axioms, Term claim, SortedMap<Integer, Term.Variable> selectors) {}
