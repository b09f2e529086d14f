package dtac.vcgen;

import dtac.ivl.Axiom;
import dtac.ivl.Function;
import dtac.ivl.Term;
import dtac.ivl.TermFactory;
import dtac.ivl.TermScanner;
import dtac.vcgen.Passive.Kind;
import dtac.vcgen.Passive.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * Builds a condition backwards from the last step. The result nests in program order, so that a
 * solver which tracks relevancy matches only the terms on the path that it is exploring.
 */
final class WeakestPrecondition {
  private final AxiomPruner pruner;
  private final IntPredicate wanted;
  private final NavigableSet<Integer> checks = new TreeSet<>();
  private final Set<Term> variablesRead = new HashSet<>();
  private final BitSet functions = new BitSet();
  private final TermScanner uses = new TermScanner(this::noteUse);

  private WeakestPrecondition(AxiomPruner pruner, IntPredicate wanted) {
    this.pruner = pruner;
    this.wanted = wanted;
  }

  static VerificationCondition of(Passive passive, AxiomPruner pruner, IntPredicate wanted) {
    return of(passive, pruner, wanted, pruner::reachedFrom);
  }

  /** The same, with the axioms that {@code reach} gives for the functions of the claim. */
  static VerificationCondition of(
      Passive passive, AxiomPruner pruner, IntPredicate wanted, UnaryOperator<BitSet> reach) {
    return new WeakestPrecondition(pruner, wanted).build(passive.steps(), reach);
  }

  private VerificationCondition build(List<Step> steps, UnaryOperator<BitSet> reach) {
    Term[] after = new Term[steps.size()];
    Arrays.fill(after, TermFactory.TRUE);
    for (int i = steps.size() - 1; i > 0; i--) {
      Term before = before(steps.get(i), after[i]);
      for (int predecessor : steps.get(i).predecessors()) {
        after[predecessor] = TermFactory.and(before, after[predecessor]);
      }
    }
    List<Axiom> axioms = new ArrayList<>();
    BitSet reached = reach.apply(functions);
    for (int i = reached.nextSetBit(0); i >= 0; i = reached.nextSetBit(i + 1)) {
      axioms.add(pruner.axiom(i));
    }
    return new VerificationCondition(axioms, after[0], checks);
  }

  private Term before(Step step, Term after) {
    Term condition = step.condition();
    Term result = after;
    if (!TermFactory.isTrue(after) && informs(step)) {
      uses.scan(condition);
      result = TermFactory.implies(condition, after);
    }
    if (step.check() != Passive.NO_CHECK && wanted.test(step.check())) {
      uses.scan(condition);
      checks.add(step.check());
      result =
          TermFactory.and(
              TermFactory.implies(VerificationCondition.refutes(step.check()), condition), result);
    }
    return result;
  }

  private boolean informs(Step step) {
    return step.kind() == Kind.MERGE
        ? variablesRead.contains(((Term.Apply) step.condition()).arguments().get(0))
        : step.kind() != Kind.CHECK;
  }

  private void noteUse(Term term) {
    if (term instanceof Term.Variable) {
      variablesRead.add(term);
    } else if (term instanceof Term.Apply apply && apply.operator() instanceof Function function) {
      functions.set(pruner.number(function));
    }
  }
}
