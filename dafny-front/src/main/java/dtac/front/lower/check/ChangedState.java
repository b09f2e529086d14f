package dtac.front.lower.check;

import static dtac.ivl.Terms.*;

import dtac.front.lower.expr.Environment;
import dtac.front.lower.prelude.HeapTheory;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What is known after code that is not looked into: a loop's earlier rounds, or an opaque block.
 */
final class ChangedState {
  private final Checker checker;
  private final Set<Term.Variable> outerVariables;
  private final Term.Variable heapOnEntry;
  private final Term yieldsOnEntry;

  /** To be made before the code is lowered. */
  ChangedState(Checker checker) {
    this.checker = checker;
    this.outerVariables = checker.locals.declared();
    this.heapOnEntry = checker.translator.fresh("heap", HeapTheory.HEAP);
    this.yieldsOnEntry = checker.iteration == null ? integer(0) : checker.iteration.count();
  }

  Term hasYielded() {
    return checker.iteration == null ? FALSE : checker.iteration.hasYieldedSince(yieldsOnEntry);
  }

  /** Records the state on entry, and gives that what was assigned then stays assigned. */
  Term remember(Set<Term.Variable> assigned) {
    if (assigned.contains(Environment.HEAP)) {
      checker.code.assign(heapOnEntry, Environment.HEAP);
    }
    List<Term> facts = new ArrayList<>();
    for (Term.Variable variable : assigned) {
      Term tracker = outerVariables.contains(variable) ? checker.locals.tracker(variable) : null;
      if (tracker != null) {
        facts.add(implies(checker.code.snapshot(tracker), tracker));
      }
    }
    return and(facts);
  }

  /** Assumes the frame and the types, once the variables have arbitrary values. */
  void assumeMade(Set<Term.Variable> assigned, WriteFrame frame) {
    if (assigned.contains(Environment.HEAP) && checker.iteration != null) {
      checker.iteration.assumeFollows(heapOnEntry, yieldsOnEntry, assigned, frame);
    } else if (assigned.contains(Environment.HEAP)) {
      checker.heap.assumeFollows(heapOnEntry, frame);
    }
    assigned.stream()
        .filter(outerVariables::contains)
        .forEach(variable -> checker.code.assume(checker.locals.typed(variable)));
  }
}
