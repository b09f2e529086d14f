package dtac.cli;

import dtac.cli.ProgramOptions.Setup;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Prover;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac verify} and {@code dtac resolve}. */
final class CheckCommand extends Subcommand {

  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final EachOption each = new EachOption(this);
  private final OptionSpec watch = flag("--watch", "Check again whenever a file changes.");

  private final ProgramOptions programOptions = new ProgramOptions(this);
  private final boolean verifies;

  CheckCommand(boolean verifies) {
    super(List.of("text", "json", "sarif"));
    this.verifies = verifies;
  }

  @Override
  int run(Console console) {
    List<String> arguments = files.getValue();
    if (each.isWorker()) {
      if (verifies && !programOptions.hasCache()) {
        Prover.preload();
      }
      Prover.expectRepeats();
      return BatchWorker.serve(
          System.in,
          console.out(),
          Prover::isProcessStrained,
          (file, progress) -> EachOption.answer(check(List.of(file), progress), console));
    }
    if (isOn(watch)) {
      if (each.isOn()) {
        throw new UsageException("give only one of --watch and --each");
      }
      if (console.sarif()) {
        throw new UsageException("--format sarif gives one log, so it cannot go with --watch");
      }
      return new Watch(arguments, programOptions, verifies, console).run();
    }
    if (each.isOn()) {
      return checkEach(arguments, console);
    }
    Report report = check(programOptions.setup(arguments), arguments.get(0), () -> {});
    return console.conclude(report);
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
    return report.taking(Elapsed.millisSince(start));
  }

  private int checkEach(List<String> arguments, Console console) {
    Options options = programOptions.setup(List.of()).options();
    return each.run(
        verifies ? "verify" : "resolve",
        arguments,
        options,
        2 * options.cores(),
        Duration.ZERO,
        console);
  }
}
