package dtac.cli;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.run.Job;
import dtac.benchmarks.run.Machine;
import dtac.benchmarks.run.Measurement;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Workspace;
import dtac.tactics.language.TacticException;
import java.io.IOException;
import java.io.OutputStream;

/** The process in which {@code bench} does one job, and no other. */
final class BenchWorker {
  private BenchWorker() {}

  /** Prints the job's result, and ends the process. */
  static int serve(Job job, BenchSettings settings, Console console) {
    Thread orphanage = new Thread(BenchWorker::endWithParent, "dtac-parent");
    orphanage.setDaemon(true);
    orphanage.start();
    console.out().println(measure(job, settings).toJson());
    // The JVM would wait a while for the thread that reads.
    Runtime.getRuntime().halt(ExitCode.OK);
    return ExitCode.OK;
  }

  private static Result measure(Job job, BenchSettings settings) {
    String file = job.file();
    long start = System.nanoTime();
    Report report;
    try {
      Workspace workspace = settings.open(job);
      if (workspace.isResolved()) {
        return new Measurement(
                job,
                settings.strategy(job.strategy()),
                settings.budget(),
                settings::session,
                (before, after) -> Diff.between(file, before, after))
            .of(workspace, start);
      }
      report = Report.of(file, workspace);
    } catch (TacticException e) {
      report = Report.of(file, e.diagnostic());
    } catch (UnsupportedException e) {
      report = Report.of(file, e.diagnostic());
    } catch (RuntimeException | Error e) {
      report = Report.of(file, e);
    }
    return job.unjudged(
        report.outcome().verdict(),
        report.errors().get(0).headline(),
        Elapsed.millisSince(start),
        Machine.peakBytes(ProcessHandle.current()),
        false);
  }

  private static void endWithParent() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException ignored) {
      // The input has ended either way.
    }
    Runtime.getRuntime().halt(1);
  }
}
