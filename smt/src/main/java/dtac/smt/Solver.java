package dtac.smt;

import dtac.ivl.Term;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** A growing set of formulas. For one thread at a time, which needs a stack as deep as they are. */
public interface Solver extends AutoCloseable {
  /** A Z3 that shares nothing with any other. */
  static Solver open(Settings settings) {
    return Spares.take(settings);
  }

  /** From now on, makes solvers ahead of their use: for a process that answers edits. */
  static void keepSpares() {
    Spares.keep();
  }

  /**
   * Whether a search has taken memory or a core from the others, so that they may give up early.
   */
  static boolean isProcessStrained() {
    return SolverThreads.strained;
  }

  /** How often a search of this process has run out of memory. */
  static long memoryShortages() {
    return SolverThreads.SHORTAGES.get();
  }

  /** Starts loading Z3 in the background. */
  static void preload() {
    SolverThreads.start(() -> open(Settings.STANDARD).close());
  }

  /** No quantifier in it may bind a variable that is free in it or in an earlier formula. */
  void add(Term formula);

  /**
   * Decides within the limits, of which zero means none. After {@link Answer#EXHAUSTED} the solver
   * is only good for closing.
   */
  default Answer check(long resources, long millis) {
    return check(List.of(), resources, millis);
  }

  /** The same, with these boolean variables taken to be true for this once. */
  Answer check(List<Term.Variable> assumed, long resources, long millis);

  /** After {@link Answer#UNSAT}, assumed variables that are enough for it. Fewer may be. */
  Set<Term.Variable> core();

  /** The value of an integer variable in the last answer's candidate, if it has a small one. */
  OptionalInt valueOf(Term.Variable variable);

  /** Whether the search has left out instances of quantifiers for being too deep. */
  boolean leftOutInstances();

  /** The resources that all checks so far have taken. */
  long resourcesUsed();

  @Override
  void close();
}
