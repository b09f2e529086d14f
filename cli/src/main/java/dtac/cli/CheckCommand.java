package dtac.cli;

import dtac.cli.Console.Style;
import dtac.cli.ProgramOptions.Setup;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac verify} and {@code dtac resolve}. */
final class CheckCommand extends Subcommand {
  private static final String WORKER = "--as-worker";

  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final OptionSpec each = flag("--each", "Take every file as a program of its own.");
  private final OptionSpec watch = flag("--watch", "Check again whenever a file changes.");
  private final OptionSpec worker = add(OptionSpec.builder(WORKER).hidden(true));
  private final ProgramOptions programOptions = new ProgramOptions(this);
  private final boolean verifies;

  CheckCommand(boolean verifies) {
    this.verifies = verifies;
  }

  @Override
  int run(Console console) {
    List<String> arguments = files.getValue();
    if (isOn(worker)) {
      if (verifies && !programOptions.hasCache()) {
        Prover.preload();
      }
      return BatchWorker.serve(
          System.in,
          console.out(),
          (file, progress) -> answer(check(List.of(file), progress), console));
    }
    if (isOn(watch)) {
      if (isOn(each)) {
        throw new UsageException("give only one of --watch and --each");
      }
      return new Watch(arguments, programOptions, verifies, console).run();
    }
    if (isOn(each)) {
      return checkEach(arguments, console);
    }
    Report report = check(programOptions.setup(arguments), arguments.get(0), () -> {});
    console.print(report);
    return report.exitCode();
  }

  private Report check(List<String> arguments, Runnable progress) {
    try {
      return check(programOptions.setup(arguments), arguments.get(0), progress);
    } catch (UsageException e) {
      return Report.of(arguments.get(0), e);
    }
  }

  private Report check(Setup setup, String name, Runnable progress) {
    long start = System.nanoTime();
    Report report;
    try {
      Workspace workspace = Workspace.open(setup.roots(), setup.options().withoutFingerprints());
      report = Report.of(name, workspace);
      if (verifies && workspace.isResolved()) {
        report = report.with(workspace.verify(member -> progress.run()));
      }
    } catch (RuntimeException | Error e) {
      report = Report.of(name, e);
    }
    report = setup.allowWarnings() ? report : report.refusingWarnings();
    return report.taking((System.nanoTime() - start) / 1_000_000);
  }

  private int checkEach(List<String> arguments, Console console) {
    Options options = programOptions.setup(List.of()).options();
    List<String> programs = Inputs.withoutFolders(arguments).stream().map(Path::toString).toList();
    // A declaration has a few bodies, each with the time limit; isolated checks have one each.
    long limit = options.prover().timeLimitMillis() * (options.isolateAssertions() ? 100 : 4);
    Batch batch =
        new Batch(
            WorkerProcess.command(Main.class, workerArguments(console), options.cores()),
            2 * options.cores(),
            limit == 0 ? Duration.ofDays(365) : Duration.ofMillis(limit).plusSeconds(30),
            report -> answer(report, console));
    return batch.run(programs, console);
  }

  /** This command line, without its files. */
  private List<String> workerArguments(Console console) {
    List<String> arguments = new ArrayList<>(List.of(verifies ? "verify" : "resolve"));
    for (OptionSpec option : spec().options()) {
      Object value = option.getValue();
      if (value != null && !option.originalStringValues().isEmpty()) {
        arguments.add(option.longestName() + "=" + value);
      }
    }
    arguments.addAll(List.of("--color=" + (console.colour() ? "always" : "never"), WORKER, "-"));
    return arguments;
  }

  /** Among several programs, the closing line must say which it is about. */
  private static Batch.Answer answer(Report report, Console console) {
    if (console.json()) {
      return new Batch.Answer(report.exitCode(), console.render(report));
    }
    Style style = report.exitCode() == ExitCode.OK ? Style.GREEN : Style.RED;
    String verdict = console.styled(style, report.outcome().verdict());
    return new Batch.Answer(
        report.exitCode(),
        new TextReport(console).messages(report) + report.file() + ": " + verdict + "\n");
  }
}
