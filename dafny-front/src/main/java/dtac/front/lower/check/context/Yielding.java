package dtac.front.lower.check.context;

import dtac.front.source.Span;
import dtac.front.typed.Stmt;
import dtac.ivl.Term;
import java.util.Set;

/** What the statements in the body of an iterator ask of it. */
public interface Yielding {
  void yieldAt(Span place);

  /** Runs a statement that is not made of others, and keeps {@code _new} up to date. */
  void track(Stmt s, Runnable commands);

  /** The number of yields so far, for {@link #hasYieldedSince}. */
  Term count();

  Term hasYieldedSince(Term count);

  /**
   * Assumes what holds of the heap after any run of code that assigns these variables and writes
   * within a frame.
   */
  void assumeFollows(Term before, Term count, Set<Term.Variable> assigned, WriteFrame frame);
}
