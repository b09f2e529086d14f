package dtac.cli.proof;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dtac.cli.command.OutputOptions;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Console.Style;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.service.Conclusion;
import dtac.service.Output;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.StepOutcome;
import dtac.service.call.Control;
import dtac.service.files.UserFiles;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.report.Message;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import dtac.tactics.language.Library;
import dtac.tactics.language.Step;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac apply}. Either all steps apply, or nothing is written. */
public final class ApplyCommand extends Subcommand {
  private final PositionalParamSpec files =
      files("1..*", "Files, folders or a dfyconfig.toml: the program to edit.");
  private final OptionSpec steps =
      add(
          OptionSpec.builder("-t", "--step")
              .type(List.class)
              .auxiliaryTypes(String.class)
              .paramLabel("STEP")
              .description("A step; may be given more than once."));
  private final OptionSpec script =
      option("--script", "FILE", "Steps, one a line, to apply before those of -t.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final OutputOptions output = new OutputOptions(this);
  private final OptionSpec keepMarks = flag("--keep-marks", "Write the marks that tactics make.");
  private final ProgramOptions programOptions = new ProgramOptions(this);

  private final JsonArray log = new JsonArray();

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    Plan plan = programOptions.prepare(service, programOptions.request(files.getValue()));
    String scriptFile = script.getValue();
    if (scriptFile == null && steps.getValue() == null) {
      throw new InputException("apply needs a step: give -t STEP or --script FILE");
    }
    Output wanted = output.of(plan, isOn(keepMarks));
    Library.preload();
    Project project = service.open(plan, wanted.confine(service.load(plan)), tactics.rules());
    project.library();
    List<Step> all =
        project.read(scriptFile == null ? null : UserFiles.read(scriptFile), all(steps));
    return applyAll(all, project, console)
        ? print(project.write(wanted, new Control()), console, start)
        : ExitCode.OPEN;
  }

  private boolean applyAll(List<Step> all, Project project, Console console) {
    String name = project.plan().request().name();
    Verification loaded = project.verify(new Control());
    progress(console, "Loaded: " + counts(loaded.goals(), loaded.checked(), loaded.reused()));
    for (Step step : all) {
      StepOutcome result = project.apply(step, new Control());
      if (result instanceof StepOutcome.Refused failed) {
        Message message =
            new Message(
                step.span(), "step", "the step does not apply: " + failed.reason(), List.of());
        console.print(new Report(name, Report.Outcome.FAILED, List.of(message), List.of(), "", 0));
        return false;
      }
      StepOutcome.Applied applied = (StepOutcome.Applied) result;
      JsonObject entry = new JsonObject();
      entry.addProperty("step", step.text());
      entry.addProperty("checked", applied.checked());
      entry.addProperty("reused", applied.reused());
      if (console.json()) {
        entry.addProperty("diff", applied.diff());
      }
      if (!applied.said().isEmpty()) {
        JsonArray said = new JsonArray();
        applied.said().forEach(said::add);
        entry.add("said", said);
      }
      log.add(entry);
      applied.said().forEach(line -> progress(console, line));
      progress(
          console,
          "Step "
              + log.size()
              + ", "
              + step.text()
              + ": "
              + counts(applied.verification().goals(), applied.checked(), applied.reused()));
    }
    return true;
  }

  private static String counts(List<Goal> goals, int checked, int reused) {
    return Phrasing.count(goals.size(), "goal") + "; " + Phrasing.work(checked, reused);
  }

  private static void progress(Console console, String line) {
    if (!console.json()) {
      console.out().println(Phrasing.printable(line));
    }
  }

  private int print(Conclusion conclusion, Console console, long start) {
    Verification verification = conclusion.verification();
    if (conclusion.fromScratch()) {
      progress(
          console,
          "Checked again from scratch: " + counts(verification.goals(), verification.checked(), 0));
    }
    Report report = conclusion.report().taking(Elapsed.millisSince(start));
    boolean outdated = verification.isVerified() && !report.isGood();
    String diff = conclusion.diff();
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.add("goals", JsonReport.goals(verification.goals()));
      json.add("steps", log);
      json.addProperty("diff", diff);
      console.out().println(json);
    } else {
      console.out().print("\n" + console.coloured(diff) + (diff.isEmpty() ? "" : "\n"));
      if (outdated) {
        console.print(report);
      } else if (verification.isVerified()) {
        console.out().println(console.styled(Style.GREEN, "Verified: no goal is open."));
      } else if (verification.unsupported().isEmpty()) {
        console.out().print(new TextReport(console).goals(verification.goals()));
      } else {
        console.print(report);
      }
      conclusion.written().forEach(target -> progress(console, "Wrote " + target));
    }
    return outdated || !verification.unsupported().isEmpty() ? ExitCode.of(report) : ExitCode.OK;
  }
}
