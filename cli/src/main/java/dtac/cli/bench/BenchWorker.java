package dtac.cli.bench;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.run.Job;
import dtac.benchmarks.run.Machine;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.mapping.runtime.ProofRuntime;
import dtac.service.Service;
import dtac.service.report.Report;
import java.io.IOException;
import java.io.OutputStream;

/** The process in which {@code bench} does one job, and no other. */
final class BenchWorker {
  private BenchWorker() {}

  /** Prints the job's result, and ends the process. */
  static int serve(Service service, Job job, BenchSettings settings, Console console) {
    Thread orphanage = new Thread(BenchWorker::endWithParent, "dtac-parent");
    orphanage.setDaemon(true);
    orphanage.start();
    console.out().println(measure(service, job, settings).toJson());
    // The JVM would wait a while for the thread that reads.
    Runtime.getRuntime().halt(ExitCode.OK);
    return ExitCode.OK;
  }

  private static Result measure(Service service, Job job, BenchSettings settings) {
    String file = job.file();
    long start = System.nanoTime();
    Report report;
    boolean lost;
    try {
      return settings.measure(service, job, start);
    } catch (RuntimeException | Error e) {
      report = Report.of(file, e);
      // That says nothing of the program, so a later run must try again.
      lost = ProofRuntime.whySolverIsMissing(e) != null;
    }
    return job.unjudged(
        report.outcome().verdict(),
        report.errors().get(0).headline(),
        Elapsed.millisSince(start),
        Machine.peakBytes(ProcessHandle.current()),
        lost);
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
