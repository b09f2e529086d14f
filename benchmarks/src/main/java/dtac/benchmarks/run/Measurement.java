package dtac.benchmarks.run;

import dtac.benchmarks.results.Result;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.Effort;
import dtac.tactics.Session;
import dtac.tactics.infer.Deadline;
import dtac.tactics.search.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The work of one job, in its worker process.
 *
 * @param strategy null to time verification alone
 * @param budget for the search, which begins once the program is loaded
 * @param differ gives the diff of two texts
 */
public record Measurement(
    Job job,
    @Nullable Strategy strategy,
    Duration budget,
    Function<Workspace, Session> sessions,
    BinaryOperator<String> differ) {

  /**
   * Measures a program that resolves, and whose loading began at this {@link System#nanoTime()}.
   */
  public Result of(Workspace original, long start) {
    Verification given = original.verify();
    long loaded = System.nanoTime();
    Workspace found = original;
    List<String> steps = List.of();
    if (strategy != null && !given.goals().isEmpty() && given.unsupported().isEmpty()) {
      Session session = sessions.apply(original);
      strategy.search(session, Deadline.after(budget, () -> false), member -> {});
      found = session.workspace();
      steps = session.steps();
    }
    Verification last = found.verify();
    long searched = System.nanoTime();
    Effort effort = original.runtime().effort();
    if (last.isVerified() && !steps.isEmpty()) {
      last = found.fresh().verify();
    }
    long end = System.nanoTime();
    boolean judged = last.unsupported().isEmpty();
    return new Result(
        job.file(),
        job.strategy(),
        job.digest(),
        job.lines(),
        last.isVerified() ? "verified" : judged ? "failed" : "unsupported",
        judged ? "" : last.unsupported().get(0).message(),
        millis(end - start),
        millis(loaded - start),
        millis(searched - loaded),
        given.goals().size(),
        last.goals().size(),
        steps,
        effort.solverCalls(),
        millis(effort.solverNanos()),
        effort.checked(),
        effort.reused(),
        Machine.peakBytes(ProcessHandle.current()),
        steps.isEmpty() ? "" : differ.apply(original.source().text(), found.source().text()),
        false,
        System.currentTimeMillis());
  }

  private static long millis(long nanos) {
    return TimeUnit.NANOSECONDS.toMillis(nanos);
  }
}
