package dtac.mapping.prove;

import dtac.mapping.prove.SolverSchedule.Try;
import dtac.mapping.runtime.ProofRuntime;
import dtac.smt.Answer;
import dtac.smt.Solver;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What came of a query that another core has made, with its resources as the search charges them.
 */
record Foreseen(boolean isProved, long resources, long nanos) {
  /**
   * Null for a refutation, which needs its solver, and for an end that the clock or the memory has
   * set.
   */
  static @Nullable Foreseen of(
      ProofRuntime runtime, Supplier<Solver> loader, Try attempt, long resources, long millis) {
    long start = System.nanoTime();
    long limit = resources == 0 ? 0 : Math.max(1, resources / attempt.price());
    try (Solver solver = loader.get()) {
      long asked = System.nanoTime();
      Answer answer = solver.check(limit, millis);
      runtime.countSolverCall(asked);
      boolean isFinal =
          answer == Answer.UNSAT
              || (answer == Answer.EXHAUSTED && limit > 0 && solver.resourcesUsed() >= limit);
      return isFinal
          ? new Foreseen(
              answer == Answer.UNSAT,
              solver.resourcesUsed() * attempt.price(),
              System.nanoTime() - start)
          : null;
    }
  }
}
