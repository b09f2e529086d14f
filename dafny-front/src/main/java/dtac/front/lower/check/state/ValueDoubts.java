package dtac.front.lower.check.state;

import dtac.ivl.Subterms;
import dtac.ivl.Term;
import java.util.ArrayList;
import java.util.List;

/** What may not be taken for granted of the values at the place being checked. */
public final class ValueDoubts {
  /** Before {@code new;}, the variables that may hold {@code this}. */
  private final List<Term.Variable> unfinished = new ArrayList<>();

  private boolean unallocated;
  private boolean inAnyHeap;

  public void admitUnfinished(Term.Variable variable) {
    unfinished.add(variable);
  }

  /** {@code new;}. */
  public void finishConstruction() {
    unfinished.clear();
  }

  /**
   * Whether a value may hold an object that is not yet one of its class, as its fields have no
   * values.
   */
  public boolean isUnfinished(Term value) {
    return !unfinished.isEmpty() && Subterms.mentions(value, unfinished);
  }

  public void admitUnallocated() {
    unallocated = true;
  }

  public void admitAnyHeap() {
    inAnyHeap = true;
  }

  /**
   * Whether a variable in scope may hold objects that are yet to be allocated. Any value may then
   * be made of it.
   */
  public boolean mayHaveUnallocated() {
    return unallocated;
  }

  /** Whether all that a local variable can be given is allocated in the current heap. */
  boolean seesOnlyThePresent() {
    return !unallocated && !inAnyHeap;
  }

  /** Runs the checks under a binder, whose doubts end with it. */
  public void underBinder(Runnable checks) {
    boolean wasUnallocated = unallocated;
    boolean wasInAnyHeap = inAnyHeap;
    checks.run();
    unallocated = wasUnallocated;
    inAnyHeap = wasInAnyHeap;
  }
}
