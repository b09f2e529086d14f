package dtac.smt;

import dtac.ivl.Axiom;
import dtac.ivl.Term;

/** A growing set of formulas. For one thread at a time, which needs a stack as deep as they are. */
public interface Solver extends AutoCloseable {
  /** A Z3 that shares nothing with any other. */
  static Solver open(Settings settings) {
    return new Z3Solver(settings);
  }

  /** Starts loading Z3 in the background. */
  static void preload() {
    SolverThreads.start(() -> open(Settings.STANDARD).close());
  }

  /** Axioms come before all other formulas. */
  void add(Axiom axiom);

  void add(Term formula);

  /**
   * Decides within the limits, of which zero means none. After {@link Answer#EXHAUSTED} the solver
   * is only good for closing.
   */
  Answer check(long resources, long millis);

  /** Whether the last answer's candidate is known to make a boolean variable true. */
  boolean isTrue(Term.Variable variable);

  /** The resources that all checks so far have taken. */
  long resourcesUsed();

  @Override
  void close();
}
