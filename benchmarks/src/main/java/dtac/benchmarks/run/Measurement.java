package dtac.benchmarks.run;

import dtac.benchmarks.results.ProofNeed;
import dtac.benchmarks.results.Result;
import dtac.mapping.Verification;
import dtac.mapping.runtime.Effort;
import dtac.service.Project;
import dtac.service.call.Control;
import dtac.service.files.Diff;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * The work of one job, in its worker process.
 *
 * @param searches false to time verification alone
 * @param budget for the search, which begins once the program is loaded
 */
public record Measurement(Job job, boolean searches, Duration budget) {

  /** Measures a program whose loading began at this {@link System#nanoTime()}. */
  public Result of(Project project, long start) {
    return of(project, start, new Effort(0, 0, 0, 0));
  }

  /** The same on a runtime that had already spent some effort. */
  Result of(Project project, long start, Effort spent) {
    RuleTally tally = new RuleTally();
    Control control = new Control();
    Verification given = project.verify(control);
    long loaded = System.nanoTime();
    List<String> steps =
        searches && !given.goals().isEmpty() && given.unsupported().isEmpty()
            ? project.search(job.strategy(), budget, new Control(tally))
            : List.of();
    Verification last = project.verify(control);
    long searched = System.nanoTime();
    Effort effort = project.workspace().runtime().effort();
    if (last.isVerified() && !steps.isEmpty()) {
      last = project.recheck(control);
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
        effort.solverCalls() - spent.solverCalls(),
        millis(effort.solverNanos() - spent.solverNanos()),
        effort.checked() - spent.checked(),
        effort.reused() - spent.reused(),
        Machine.peakBytes(ProcessHandle.current()),
        steps.isEmpty() ? "" : diff(project),
        false,
        System.currentTimeMillis(),
        job.member(),
        job.member() == null ? null : given.isVerified() ? ProofNeed.NEEDLESS : ProofNeed.NEEDED,
        tally.rules(!steps.isEmpty()));
  }

  private String diff(Project project) {
    return job.member() != null
        ? project.diff()
        : Diff.between(
            job.file(), project.original().source().text(), project.workspace().source().text());
  }

  private static long millis(long nanos) {
    return TimeUnit.NANOSECONDS.toMillis(nanos);
  }
}
