package dtac.cli;

import dtac.benchmarks.run.Job;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.tactics.Session;
import dtac.tactics.language.TacticException;
import dtac.tactics.search.Strategy;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** The options of {@code bench} that say what is measured. */
final class BenchSettings {
  /** The strategy that does not search. */
  private static final String VERIFY = "verify";

  private static final Duration USUAL_BUDGET = Duration.ofSeconds(20);
  private static final int USUAL_MEGABYTES = 4096;

  private final OptionSpec strategies;
  private final OptionSpec budget;
  private final OptionSpec incremental;
  private final OptionSpec timeLimit;
  private final OptionSpec memoryLimit;
  private final TacticOptions tactics;
  private final PublicOption listed;
  private final ProgramOptions programOptions;

  /** Adds the options to a command. */
  BenchSettings(Subcommand to) {
    strategies =
        to.repeated(
            "--strategy",
            "NAME",
            "As for prove, or 'verify'; may be repeated (default: all built-in ones).");
    budget =
        to.option(
            "--budget", "SECONDS", "For each search (default: " + USUAL_BUDGET.toSeconds() + ").");
    incremental =
        to.flag("--incremental", "If false, verify all anew after each edit (default: true).");
    timeLimit =
        to.option(
            "--time-limit", "SECONDS", "Kill a worker after this (default: by budget and size).");
    memoryLimit =
        to.option("--memory-limit", "MB", "For each worker (default: " + USUAL_MEGABYTES + ").");
    tactics = new TacticOptions(to);
    listed = new PublicOption(to);
    programOptions = new ProgramOptions(to);
  }

  /**
   * Each strategy on each program of a folder, or on one program.
   *
   * @throws TacticException if a strategy has an error
   */
  List<Job> jobs(String programs) {
    Path root = Inputs.path(programs);
    if (!Files.exists(root)) {
      throw new UsageException("the folder " + programs + " does not exist");
    }
    Map<String, String> texts = new LinkedHashMap<>();
    for (String name :
        Subcommand.all(strategies).isEmpty() ? Strategy.NAMES : Subcommand.all(strategies)) {
      strategy(name);
      texts.put(name, tactics.text(name));
    }
    List<Job> jobs = new ArrayList<>();
    for (Path path : Inputs.withoutFolders(List.of(programs))) {
      Path relative =
          Files.isDirectory(root)
              ? root.toAbsolutePath().normalize().relativize(path.toAbsolutePath().normalize())
              : path.getFileName();
      texts.forEach(
          (name, text) ->
              jobs.add(
                  Job.of(path, relative.toString().replace(File.separatorChar, '/'), name, text)));
    }
    return jobs;
  }

  /** Null for the one that does not search. */
  @Nullable Strategy strategy(String name) {
    return name.equals(VERIFY) ? null : TacticOptions.strategy(name, tactics.library());
  }

  Job job(Path path, String file, String strategy) {
    return Job.of(path, file, strategy, tactics.text(strategy));
  }

  /** A job's program, which keeps no more for later edits than the job can use. */
  Workspace open(Job job) {
    ProgramOptions.Setup setup = programOptions.setup(List.of(job.path().toString()));
    Options options =
        !isIncremental()
            ? setup.options().withoutIncrementality()
            : job.strategy().equals(VERIFY)
                ? setup.options().withoutFingerprints()
                : setup.options();
    return Workspace.open(setup.roots(), options);
  }

  Session session(Workspace workspace) {
    return new Session(workspace, tactics.library(), listed.visibility(workspace));
  }

  /** What two results must share to be compared. */
  Map<String, String> described() {
    Map<String, String> options = new TreeMap<>();
    programOptions
        .given()
        .values()
        .forEach((name, values) -> options.put(name, String.join(",", values)));
    options.put("budget", Double.toString(budget().toMillis() / 1000.0));
    options.put("incremental", Boolean.toString(isIncremental()));
    options.put("cores", Integer.toString(cores()));
    options.put("memory-limit", Integer.toString(megabytes()));
    if (timeLimit.getValue() != null) {
      // A bad value must not get into the results, where it would bar the corrected command.
      Subcommand.seconds(timeLimit, Duration.ZERO);
      options.put("time-limit", timeLimit.getValue());
    }

    if (listed.given() != null) {
      options.put("public", listed.given());
    }
    return options;
  }

  /** For each worker: one unless the user says otherwise, so that many run side by side. */
  int cores() {
    int given = programOptions.options().cores();
    return programOptions.given().get("cores") != null ? given : 1;
  }

  int megabytes() {
    return Subcommand.count(memoryLimit, USUAL_MEGABYTES);
  }

  Duration timeLimit(Job job) {
    return Subcommand.seconds(
        timeLimit, budget().multipliedBy(2).plusSeconds(120).plusMillis(10L * job.lines()));
  }

  Duration budget() {
    return Subcommand.seconds(budget, USUAL_BUDGET);
  }

  private boolean isIncremental() {
    return !Boolean.FALSE.equals(incremental.getValue());
  }
}
