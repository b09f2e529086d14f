package dtac.cli.proof;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.batch.Batch;
import dtac.cli.batch.BatchWorker;
import dtac.cli.batch.EachOption;
import dtac.cli.command.OutputOptions;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.mapping.Options;
import dtac.service.Conclusion;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.call.CallEvent;
import dtac.service.call.Control;
import dtac.service.files.InputPaths;
import dtac.service.files.Script;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Phrasing;
import dtac.service.report.Rejection;
import dtac.service.report.Report;
import dtac.tactics.search.Strategy;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac prove}. A proof counts only once it has been checked from scratch. */
public final class ProveCommand extends Subcommand {
  private static final Duration USUAL_BUDGET = Duration.ofSeconds(60);

  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to prove.");
  private final OptionSpec budget =
      option(
          "--budget",
          "SECONDS",
          "How long to search in a program (default: " + USUAL_BUDGET.toSeconds() + ").");
  private final OptionSpec script =
      option("--save-script", "FILE", "Write the steps, for apply --script.");
  private final OptionSpec strategy =
      option(
          "--strategy",
          "NAME",
          "guess (default), depth-first, iterative-deepening, best-first, a step or a .dtac file.");
  private final OptionSpec trace =
      flag("--trace", "Print each rule that is tried, with its goal and what it finds.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final EachOption each = new EachOption(this);
  private final OutputOptions output = new OutputOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    List<String> arguments = files.getValue();
    Duration time = seconds(budget, USUAL_BUDGET);
    if (each.isWorker()) {
      return BatchWorker.serve(
          System.in,
          console.out(),
          service.runtime()::isStrained,
          (file, progress) -> proveOrReport(service, file, time, console, progress));
    }
    if (each.isOn()) {
      if (output.isOneFile() || script.getValue() != null) {
        throw new InputException(
            "-o and --save-script name one file, so they cannot go with --each");
      }
      output.requireDistinct(InputPaths.withoutFolders(arguments));
      Options options = programOptions.options(service);
      return each.run("prove", arguments, options, options.cores(), time, console);
    }
    Control control =
        new Control(
            event -> {
              if (event instanceof CallEvent.Searching searching && !console.json()) {
                console.err().println(Phrasing.printable("Searching in " + searching.member()));
              } else if (event instanceof CallEvent.Proved proved && !console.json()) {
                console.err().println(Phrasing.printable("Found a proof of " + proved.member()));
              } else if (event instanceof CallEvent.Worked worked
                  && Boolean.TRUE.equals(trace.getValue())) {
                console
                    .err()
                    .println(
                        Phrasing.printable(
                            worked.rule()
                                + " ("
                                + Duration.ofNanos(worked.nanos()).toMillis()
                                + " ms) "
                                + worked.outcome().get()));
              }
            });
    return new Interruption(control)
        .guard(
            () -> {
              Batch.Answer answer = prove(service, arguments, time, console, control);
              console.out().print(answer.text());
              console.out().flush();
              return answer.exitCode();
            });
  }

  private Batch.Answer proveOrReport(
      Service service, String file, Duration time, Console console, Runnable progress) {
    try {
      return prove(service, List.of(file), time, console, new Control(event -> progress.run()));
    } catch (RuntimeException | Error e) {
      return EachOption.answer(Report.of(file, e), console);
    }
  }

  private Batch.Answer prove(
      Service service, List<String> arguments, Duration time, Console console, Control control) {
    long start = System.nanoTime();
    Plan plan = programOptions.prepare(service, programOptions.request(arguments));
    Output wanted = output.of(plan, false);
    String scriptFile = script.getValue();
    Project project;
    Conclusion conclusion;
    try {
      project = service.open(plan, wanted.confine(service.load(plan)), tactics.rules());
      if (scriptFile != null) {
        project.requireOwnFile(scriptFile, wanted);
      }
      conclusion =
          project.prove(
              Objects.requireNonNullElse(strategy.getValue(), Strategy.DEFAULT),
              time,
              wanted,
              control);
    } catch (Rejection e) {
      return EachOption.answer(e.report(), console);
    }
    if (scriptFile != null) {
      project.writeScript(scriptFile, wanted);
    }
    Report report = conclusion.report();
    String diff = conclusion.diff();
    if (!console.json()) {
      String steps = Script.text(project.steps());
      String found =
          diff.isEmpty() ? "" : console.coloured(diff) + "\nSteps:\n" + steps.indent(2) + "\n";
      return new Batch.Answer(
          ExitCode.of(report), found + EachOption.answer(report, console).text());
    }
    JsonObject json = JsonReport.of(report.taking(Elapsed.millisSince(start)));
    JsonArray taken = new JsonArray();
    project.steps().forEach(taken::add);
    json.add("steps", taken);
    json.addProperty("diff", diff);
    return new Batch.Answer(ExitCode.of(report), json + "\n");
  }
}
