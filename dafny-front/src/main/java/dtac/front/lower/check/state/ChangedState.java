package dtac.front.lower.check.state;

import static dtac.ivl.TermFactory.*;

import dtac.front.lower.check.code.CodeBuilder;
import dtac.front.lower.check.context.WriteFrame;
import dtac.front.lower.check.context.Yielding;
import dtac.front.lower.expr.context.Environment;
import dtac.front.lower.expr.context.VariableNames;
import dtac.front.lower.prelude.HeapTheory;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What is known after code that is not looked into: a loop's earlier rounds, or an opaque block.
 */
public final class ChangedState {
  private final CodeBuilder code;
  private final LocalVariables locals;
  private final HeapChanges heapChanges;
  private final @Nullable Yielding iterator;
  private final Set<Term.Variable> outerVariables;
  private final Term.Variable heapOnEntry;
  private final Term yieldsOnEntry;

  /** To be made before the code is lowered. */
  public ChangedState(
      VariableNames names,
      CodeBuilder code,
      LocalVariables locals,
      HeapChanges heapChanges,
      @Nullable Yielding iterator) {
    this.code = code;
    this.locals = locals;
    this.heapChanges = heapChanges;
    this.iterator = iterator;
    this.outerVariables = locals.declared();
    this.heapOnEntry = names.fresh("heap", HeapTheory.HEAP);
    this.yieldsOnEntry = iterator == null ? integer(0) : iterator.count();
  }

  public Term hasYielded() {
    return iterator == null ? FALSE : iterator.hasYieldedSince(yieldsOnEntry);
  }

  /** Records the state on entry, and gives that what was assigned then stays assigned. */
  public Term remember(Set<Term.Variable> assigned) {
    if (assigned.contains(Environment.HEAP)) {
      code.assign(heapOnEntry, Environment.HEAP);
    }
    List<Term> facts = new ArrayList<>();
    for (Term.Variable variable : assigned) {
      Term tracker = outerVariables.contains(variable) ? locals.tracker(variable) : null;
      if (tracker != null) {
        facts.add(implies(code.snapshot(tracker), tracker));
      }
    }
    return and(facts);
  }

  /** Assumes the frame and the types, once the variables have arbitrary values. */
  public void assumeMade(Set<Term.Variable> assigned, WriteFrame frame) {
    if (assigned.contains(Environment.HEAP) && iterator != null) {
      iterator.assumeFollows(heapOnEntry, yieldsOnEntry, assigned, frame);
    } else if (assigned.contains(Environment.HEAP)) {
      heapChanges.assumeFollows(heapOnEntry, frame);
    }
    assigned.stream()
        .filter(outerVariables::contains)
        .forEach(variable -> code.assume(locals.typed(variable)));
  }
}
