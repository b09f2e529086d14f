package dtac.smt;

import dtac.ivl.Term;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A growing set of formulas. For one thread at a time, which needs a stack as deep as they are. */
public interface Solver extends AutoCloseable {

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

  /** From now on a check also ends, as exhausted, soon after this becomes true. */
  void stopWhen(BooleanSupplier isOver);

  /** After {@link Answer#UNSAT}, assumed variables that are enough for it. Fewer may be. */
  Set<Term.Variable> core();

  /** The value of an integer variable in the last answer's candidate, if it has a small one. */
  OptionalInt valueOf(Term.Variable variable);

  /**
   * The value of a term without quantifiers in the last answer's candidate; null if there is none.
   * It is a literal, a quotient of two for a real, or for an uninterpreted sort a variable that is
   * the same for equal values. What the formulas leave open gets some value, which may break a
   * quantifier that the term has not triggered.
   */
  @Nullable Term evaluate(Term term);

  /** Whether the search has left out instances of quantifiers for being too deep. */
  boolean leftOutInstances();

  /** The resources that all checks so far have taken. */
  long resourcesUsed();

  @Override
  void close();
}
