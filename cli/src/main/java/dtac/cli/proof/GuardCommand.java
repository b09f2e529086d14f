package dtac.cli.proof;

import com.google.gson.JsonObject;
import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.cli.print.JsonReport;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.report.Message;
import dtac.service.report.Report;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac guard}. It compares two programs, and verifies neither. */
public final class GuardCommand extends Subcommand {

  private final PositionalParamSpec oldFile =
      argument("OLD", "1", "The program as it was: a file, a folder or a dfyconfig.toml.");
  private final PositionalParamSpec newFile = argument("NEW", "1", "The version to judge.");
  private final TacticOptions listed = TacticOptions.ofNames(this);
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    List<String> names = List.of(oldFile.getValue(), newFile.getValue());
    List<Workspace> versions = new ArrayList<>();
    for (String name : names) {
      versions.add(programOptions.resolved(service, List.of(name)));
    }
    List<Message> refusals =
        service.guard(versions.get(0), versions.get(1), listed.rules(), new Control());
    boolean allowed = refusals.isEmpty();
    Report report =
        new Report(
            names.get(1),
            allowed ? Report.Outcome.RESOLVED : Report.Outcome.FAILED,
            refusals,
            List.of(),
            allowed ? "Allowed: the same program with the same claims" : "Refused",
            Elapsed.millisSince(start));
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.addProperty("verdict", allowed ? "allowed" : "refused");
      console.out().println(json);
    } else {
      console.print(report);
    }
    return ExitCode.of(report);
  }
}
