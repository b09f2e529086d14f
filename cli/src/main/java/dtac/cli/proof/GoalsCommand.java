package dtac.cli.proof;

import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.cli.print.TextReport;
import dtac.mapping.Goal;
import dtac.mapping.Verification;
import dtac.service.GoalOffer;
import dtac.service.Project;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.plan.Request;
import dtac.service.report.Finding;
import dtac.service.report.Report;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac goals}. Open goals are its answer, not a failure. */
public final class GoalsCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    List<String> arguments = files.getValue();
    Project project =
        programOptions.open(service, arguments, Request.Reuse.MEMBERS, tactics.rules());
    Verification verification = project.verify(new Control());
    Report report =
        Report.of(arguments.get(0), project.workspace())
            .with(verification)
            .taking(Elapsed.millisSince(start));
    if (!verification.unsupported().isEmpty()) {
      return console.conclude(report);
    }
    List<GoalOffer> offers = project.goals(new Control());
    String note = TextReport.noteOn(offers);
    if (!note.isEmpty()) {
      tell(note);
    }
    print(report, offers, project.quickCounterexamples(new Control()), console);
    return ExitCode.OK;
  }

  private static void print(
      Report report, List<GoalOffer> offers, Map<Goal, Finding> findings, Console console) {
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.remove("errors");
      json.add("goals", JsonReport.offers(offers, findings));
      console.out().println(json);
    } else {
      console.out().print(new TextReport(console).offers(offers, findings));
    }
  }
}
