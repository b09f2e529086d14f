package dtac.cli.bench;

import dtac.benchmarks.run.Job;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.service.Project;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import dtac.service.plan.Request;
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
    programOptions = new ProgramOptions(to);
  }

  /**
   * Each strategy on each program of a folder, or on one program.
   *
   * @throws TacticException if a strategy has an error
   */
  List<Job> jobs(String programs) {
    Path root = InputPaths.path(programs);
    if (!Files.exists(root)) {
      throw new InputException("the folder " + programs + " does not exist");
    }
    ProofRules rules = tactics.rules();
    Map<String, String> texts = new LinkedHashMap<>();
    for (String name :
        Subcommand.all(strategies).isEmpty() ? Strategy.NAMES : Subcommand.all(strategies)) {
      if (!name.equals(VERIFY)) {
        rules.strategy(name);
      }
      texts.put(name, rules.text(name));
    }
    List<Job> jobs = new ArrayList<>();
    for (Path path : InputPaths.withoutFolders(List.of(programs))) {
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

  boolean searches(Job job) {
    return !job.strategy().equals(VERIFY);
  }

  Job job(Path path, String file, String strategy) {
    return Job.of(path, file, strategy, tactics.rules().text(strategy));
  }

  /** A job's program, which keeps no more for later edits than the job can use. */
  Project open(Service service, Job job) {
    Request.Reuse reuse =
        !isIncremental()
            ? Request.Reuse.NOTHING
            : searches(job) ? Request.Reuse.ALL : Request.Reuse.MEMBERS;
    return programOptions.open(service, List.of(job.path().toString()), reuse, tactics.rules());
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

    if (tactics.publicNames() != null) {
      options.put("public", tactics.publicNames());
    }
    return options;
  }

  /** For each worker: one unless the user says otherwise, so that many run side by side. */
  int cores() {
    Settings given = programOptions.given();
    return given.get("cores") != null ? new OptionValues(given).cores() : 1;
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

  /** Refuses bad options before a worker meets them. */
  void checkOptions(Service service) {
    programOptions.options(service);
  }
}
