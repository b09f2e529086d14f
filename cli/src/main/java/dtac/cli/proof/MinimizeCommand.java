package dtac.cli.proof;

import com.google.gson.JsonObject;
import dtac.cli.batch.Batch;
import dtac.cli.batch.EachOption;
import dtac.cli.command.OutputOptions;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.cli.print.RemovalReport;
import dtac.service.Minimization;
import dtac.service.Output;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.report.Phrasing;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import java.time.Duration;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac minimize}. */
public final class MinimizeCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to minimize.");
  private final OptionSpec budget =
      option(
          "--budget",
          "SECONDS",
          "Stop after this long, with the hints removed so far (default: no limit).");
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    Duration time = seconds(budget, Minimization.NO_BUDGET);
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching searching && !console.json()) {
                console.err().println(Phrasing.printable("Minimizing " + searching.member()));
              }
            });
    return new Interruption(control)
        .guard(
            () -> {
              Batch.Answer answer = minimize(service, time, console, control);
              console.out().print(answer.text());
              console.out().flush();
              return answer.exitCode();
            });
  }

  private Batch.Answer minimize(Service service, Duration time, Console console, Control control) {
    long start = System.nanoTime();
    Plan plan = programOptions.prepare(service, programOptions.request(files.getValue()));
    Output wanted = output.of(plan, false);
    Minimization result;
    try {
      result =
          service
              .open(plan, wanted.confine(service.load(plan)), ProofRules.standard())
              .minimize(time, wanted, control);
    } catch (Rejection e) {
      return EachOption.answer(e.report(), console);
    }
    Report report = result.conclusion().report();
    String diff = result.conclusion().diff();
    if (!console.json()) {
      return new Batch.Answer(
          ExitCode.of(report),
          (diff.isEmpty() ? "" : console.coloured(diff) + "\n")
              + RemovalReport.summary(result.hints())
              + "\n"
              + EachOption.answer(report, console).text());
    }
    JsonObject json = JsonReport.of(report.taking(Elapsed.millisSince(start)));
    RemovalReport.addTo(json, result.hints());
    json.addProperty("diff", diff);
    return new Batch.Answer(ExitCode.of(report), json + "\n");
  }
}
