package dtac.cli.bench;

import dtac.benchmarks.results.Result;
import dtac.benchmarks.run.Job;
import dtac.benchmarks.run.Measurement;
import dtac.benchmarks.run.MemberJobs;
import dtac.benchmarks.run.MemberMeasurement;
import dtac.benchmarks.run.TaskSample;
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
import dtac.service.report.Phrasing;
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

  private final Subcommand command;
  private final OptionSpec eachMember;
  private final OptionSpec sample;
  private final OptionSpec seed;
  private final OptionSpec strategies;
  private final OptionSpec budget;
  private final OptionSpec incremental;
  private final OptionSpec timeLimit;
  private final OptionSpec memoryLimit;
  private final TacticOptions tactics;
  private final ProgramOptions programOptions;

  /** Adds the options to a command. */
  BenchSettings(Subcommand to) {
    command = to;
    eachMember =
        to.flag("--each-member", "Take out each member's proof in turn; the input is one project.");
    sample = to.option("--sample", "N", "Run only on N of the programs or members.");
    seed = to.option("--seed", "N", "For drawing the sample (default: 1).");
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
   * Each strategy on each program of a folder, on one program, or on each member of a project.
   *
   * @throws TacticException if a strategy has an error
   */
  List<Job> jobs(Service service, String programs) {
    if (seed.getValue() != null && sample.getValue() == null) {
      throw new InputException("--seed goes with --sample");
    }
    TaskSample drawn = new TaskSample(Subcommand.count(sample, Integer.MAX_VALUE), seed());
    Path root = InputPaths.path(programs);
    if (!Files.exists(root)) {
      throw new InputException(
          (Subcommand.isOn(eachMember) ? "the project " : "the folder ")
              + programs
              + " does not exist");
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
    List<Job> all =
        Subcommand.isOn(eachMember)
            ? onMembers(service, programs, texts)
            : onPrograms(programs, texts);
    return sample.getValue() == null ? all : drawn.of(all);
  }

  private int seed() {
    return "0".equals(seed.getValue()) ? 0 : Subcommand.count(seed, 1);
  }

  private List<Job> onMembers(Service service, String given, Map<String, String> strategies) {
    Project project =
        programOptions.open(service, List.of(given), Request.Reuse.MEMBERS, tactics.rules());
    MemberJobs found = MemberJobs.of(project, InputPaths.path(given), strategies);
    if (found.jobs().isEmpty()) {
      throw new InputException(
          found.withoutProof() == 0
              ? "no member of " + given + " is to be verified"
              : "no member of "
                  + given
                  + " has a proof to take out; it has "
                  + Phrasing.count(found.withoutProof(), "member")
                  + " without one");
    }
    command.tell(
        "note: "
            + Phrasing.count(found.jobs().size() / strategies.size(), "member")
            + " with a proof to take out, and "
            + found.withoutProof()
            + " without");
    return found.jobs();
  }

  private static List<Job> onPrograms(String programs, Map<String, String> texts) {
    Path root = InputPaths.path(programs);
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

  private boolean searches(Job job) {
    return !job.strategy().equals(VERIFY);
  }

  /** Does a job that began at this {@link System#nanoTime()}. */
  Result measure(Service service, Job job, long start) {
    // It keeps no more for later edits than the job can use.
    Request.Reuse reuse =
        !isIncremental()
            ? Request.Reuse.NOTHING
            : searches(job) ? Request.Reuse.ALL : Request.Reuse.MEMBERS;
    List<String> inputs = List.of(job.path().toString());
    Measurement measurement = new Measurement(job, searches(job), budget());
    if (job.member() == null) {
      return measurement.of(programOptions.open(service, inputs, reuse, tactics.rules()), start);
    }
    // The libraries were verified when the members were listed.
    return new MemberMeasurement(measurement, service, tactics.rules())
        .of(service.plan(programOptions.request(inputs).with(reuse)), start);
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
    if (Subcommand.isOn(eachMember)) {
      options.put("each-member", "true");
    }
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
        timeLimit, budget().multipliedBy(2).plusSeconds(120).plusMillis(10L * job.loadedLines()));
  }

  private Duration budget() {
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
