package dtac.cli.bench;

import static java.util.Objects.requireNonNull;

import dtac.benchmarks.results.BenchException;
import dtac.benchmarks.results.Header;
import dtac.benchmarks.results.PlannedResults;
import dtac.benchmarks.results.Results;
import dtac.benchmarks.results.ResultsFile;
import dtac.benchmarks.run.Job;
import dtac.benchmarks.run.Machine;
import dtac.benchmarks.run.Runner;
import dtac.benchmarks.run.Shard;
import dtac.benchmarks.slurm.ArrayRequest;
import dtac.benchmarks.slurm.JobArray;
import dtac.benchmarks.slurm.Slurm;
import dtac.cli.batch.WorkerProcess;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.Versions;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import dtac.tactics.language.TacticException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac bench}. A program that stays open is a result, not a failure. */
public final class BenchCommand extends Subcommand {
  private static final String WORKER = "--as-worker";
  private static final int USUAL_SHARDS = 16;

  /** The heap of the process that starts a shard's workers. */
  private static final int SHARD_MEGABYTES = 1024;

  private final PositionalParamSpec programs =
      argument("DIR", "0..1", "A folder of programs, one program, or a project.");
  private final OptionSpec outDir =
      option("--out-dir", "D", "Where the results go (default: bench-results).");
  private final OptionSpec shard = option("--shard", "K/N", "Run only the Kth of N parts.");
  private final OptionSpec atOnce =
      option("--jobs", "N", "Workers at a time (default: as many as the cores allow).");
  private final OptionSpec slurm =
      flag("--slurm", "Submit the shards as a Slurm job array, and wait.");
  private final OptionSpec shards =
      option("--shards", "N", "How many parts the run has (default: " + USUAL_SHARDS + ").");
  private final OptionSpec sbatch =
      repeated("--sbatch", "OPTION", "An option for sbatch, as in --sbatch=--partition=long.");
  private final BenchReport report = new BenchReport(this);
  private final BenchSettings settings = new BenchSettings(this);

  /** The words of the job. */
  private final OptionSpec worker =
      add(OptionSpec.builder(WORKER).type(List.class).auxiliaryTypes(String.class).hidden(true));

  @Override
  public int run(Service service, Console console) {
    String given = programs.getValue();
    Path reported = report.wanted();
    if ((given == null) == (reported == null)) {
      throw new InputException(
          "bench takes a folder of programs, or --report and a folder of results");
    }
    try {
      if (reported != null) {
        return report.write(reported, console);
      }
      return all(worker).isEmpty()
          ? runAll(service, requireNonNull(given), console)
          : work(service, requireNonNull(given), console);
    } catch (BenchException e) {
      String why = e.getCause() instanceof Exception cause ? ": " + UserFiles.explain(cause) : "";
      throw new InputException(e.getMessage() + why);
    } catch (TacticException e) {
      return console.conclude(Report.of(e.diagnostic().span().source().name(), e.diagnostic()));
    }
  }

  private int runAll(Service service, String given, Console console) {
    String part = shard.getValue();
    if (part != null && isOn(slurm)) {
      throw new InputException("give only one of --shard and --slurm");
    }
    report.check(part != null);
    Shard own = part == null ? Shard.WHOLE : Shard.parse(part);
    Path folder = InputPaths.path(Objects.requireNonNullElse(outDir.getValue(), "bench-results"));
    List<Job> planned = settings.jobs(service, given);
    List<Job> jobs = own.of(planned);
    settings.checkOptions(service);
    boolean submits = isOn(slurm) && Slurm.isInstalled();
    if (submits) {
      awaitEarlier(jobs, folder, console);
    }
    Results before = Results.in(folder);
    before.requireOptions(settings.described(), folder);
    PlannedResults.write(folder, planned.stream().map(Job::key).toList());
    List<Job> pending = Job.pending(jobs, before);
    if (pending.size() < jobs.size()) {
      console
          .err()
          .println(
              "Resuming: "
                  + (jobs.size() - pending.size())
                  + " of "
                  + jobs.size()
                  + " results stand.");
    }
    if (submits) {
      submit(jobs, pending, given, folder, console);
    } else {
      if (isOn(slurm)) {
        console.err().println("Slurm is not installed, so the local cores are used.");
      }
      runHere(pending, folder.resolve(own.fileName()), part != null, console);
    }
    int missing = Job.pending(jobs, Results.in(folder)).size();
    int code = part == null ? report.write(folder, console) : ExitCode.OK;
    if (missing > 0) {
      console
          .err()
          .println(
              "dtac: "
                  + Phrasing.count(missing, "result")
                  + " lost; the same command fills them in");
      return ExitCode.CANNOT_JUDGE;
    }
    return code;
  }

  private int work(Service service, String path, Console console) {
    service.runtime().preload();
    Job job = Job.ofWords(InputPaths.path(path), all(worker));
    return BenchWorker.serve(service, job, settings, console);
  }

  private void runHere(List<Job> pending, Path target, boolean echoes, Console console) {
    int workers =
        count(atOnce, Math.max(1, Runtime.getRuntime().availableProcessors() / settings.cores()));
    Runner runner =
        new Runner(
            this::workerCommand, workers, settings::timeLimit, (long) settings.megabytes() << 20);
    Header header =
        new Header(Header.FORMAT, Versions.all(), settings.described(), Machine.description());
    Set<String> reasons = ConcurrentHashMap.newKeySet();
    try (ResultsFile file = ResultsFile.open(target, header);
        BenchProgress progress = new BenchProgress(pending.size(), console)) {
      runner.run(
          pending,
          result -> {
            file.add(result);
            if (result.lost() && reasons.add(result.message())) {
              tell("a result is lost: " + result.message());
            }
            progress.step();
            if (echoes) {
              console
                  .out()
                  .println(
                      console.json()
                          ? result.toJson()
                          : Phrasing.printable(
                              result.file() + ", " + result.strategy() + ": " + result.verdict()));
            }
          });
    }
  }

  private void submit(
      List<Job> jobs, List<Job> pending, String given, Path folder, Console console) {
    int count =
        (int)
            Math.min(count(shards, USUAL_SHARDS), jobs.stream().map(Job::file).distinct().count());
    Set<Job> open = new HashSet<>(pending);
    List<Shard> wanted =
        IntStream.rangeClosed(1, count)
            .mapToObj(number -> new Shard(number, count))
            .filter(part -> part.of(jobs).stream().anyMatch(open::contains))
            .toList();
    if (wanted.isEmpty()) {
      return;
    }

    int workers = count(atOnce, 1);
    List<String> command =
        WorkerProcess.command(
            arguments(List.of("--jobs=" + workers, "--out-dir=" + folder, "--", given)), 1);
    long megabytes = (long) workers * settings.megabytes() + SHARD_MEGABYTES;
    JobArray array =
        new Slurm(folder)
            .submit(
                new ArrayRequest(
                    wanted, command, workers * settings.cores(), megabytes, all(sbatch)),
                console.err()::println);
    console
        .err()
        .println(
            "Submitted the Slurm job array "
                + array.id()
                + ", with "
                + Phrasing.count(wanted.size(), "shard")
                + ". It goes on if you stop this command.");
    await(array, pending, folder, console);
  }

  /** A second array would do the same work, in the same files. */
  private static void awaitEarlier(List<Job> jobs, Path folder, Console console) {
    JobArray earlier = new Slurm(folder).earlier();
    if (earlier != null) {
      console
          .err()
          .println("Waiting for the Slurm job array " + earlier.id() + " of an earlier run.");
      await(earlier, jobs, folder, console);
    }
  }

  private static void await(JobArray array, List<Job> jobs, Path folder, Console console) {
    try (BenchProgress progress = new BenchProgress(jobs.size(), console)) {
      new Slurm(folder)
          .await(
              array,
              () -> progress.stepTo(jobs.size() - Job.pending(jobs, Results.in(folder)).size()));
    }
  }

  private List<String> workerCommand(Job job) {
    List<String> own = new ArrayList<>(List.of("--cores=" + settings.cores()));
    job.words().forEach(word -> own.add(WORKER + "=" + word));
    own.addAll(List.of("--", job.path().toString()));
    List<String> arguments = arguments(own);
    List<String> command = new ArrayList<>(WorkerProcess.command(arguments, settings.cores()));
    // A quarter is left for Z3. Of two such options the JVM takes the later.
    command.add(command.indexOf("-cp"), "-Xmx" + Math.max(16, settings.megabytes() * 3L / 4) + "m");
    return command;
  }

  /** This command's settings, and then others. */
  private List<String> arguments(List<String> others) {
    Set<OptionSpec> own = new HashSet<>(List.of(outDir, shard, atOnce, slurm, shards, sbatch));
    own.addAll(report.options());
    return Stream.of(List.of("bench"), givenOptions(own), others).flatMap(List::stream).toList();
  }
}
