package dtac.cli.cost;

import dtac.cli.command.OutputOptions;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.proof.Interruption;
import dtac.service.Minimization;
import dtac.service.Output;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.Stabilization;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.cost.Stabilized;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Phrasing;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.time.Duration;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac stabilize}. */
public final class StabilizeCommand extends Subcommand {
  private static final int MOST_SEEDS = 1000;

  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to stabilize.");
  private final OptionSpec seeds =
      option(
          "--seeds",
          "N",
          "Under how many seeds to prove each member, the usual one included (default: "
              + Stabilized.USUAL_SEEDS
              + ").");
  private final OptionSpec budget =
      option(
          "--budget",
          "SECONDS",
          "Stop after this long, with the remedies found so far (default: no limit).");
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    Duration time = seconds(budget, Minimization.NO_BUDGET);
    int count = count(seeds, Stabilized.USUAL_SEEDS);
    if (count < 2 || count > MOST_SEEDS) {
      throw new InputException(
          "--seeds takes a number from 2 to " + MOST_SEEDS + ", not '" + count + "'");
    }
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching searching && !console.json()) {
                console.err().println(Phrasing.printable("Stabilizing " + searching.member()));
              }
            });
    return new Interruption(control).guard(() -> stabilize(service, count, time, console, control));
  }

  private int stabilize(
      Service service, int count, Duration time, Console console, Control control) {
    long start = System.nanoTime();
    Plan plan = programOptions.prepare(service, programOptions.request(files.getValue()));
    Output wanted = output.of(plan, false);
    Stabilization result;
    try {
      result =
          service
              .open(plan, wanted.confine(service.load(plan)), ProofRules.standard())
              .stabilize(count, time, wanted, control);
    } catch (Rejection e) {
      return console.conclude(e.report());
    }
    Report report = result.conclusion().report().taking(Elapsed.millisSince(start));
    String diff = result.conclusion().diff();
    if (console.json()) {
      console.out().println(StabilityJson.of(report, result.found(), diff));
      console.out().flush();
      return ExitCode.of(report);
    }
    console.out().print(Phrasing.printable(StabilityText.of(result.found())));
    if (!diff.isEmpty()) {
      console.out().print("\n" + console.coloured(diff));
      if (wanted.destination() == null) {
        console.out().println("\nNothing is written without -o, --out-dir or --in-place.");
      }
    }
    return console.conclude(report);
  }
}
