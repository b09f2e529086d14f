package dtac.cli;

import com.google.gson.JsonObject;
import dtac.cli.ProgramOptions.Setup;
import dtac.mapping.Verification;
import dtac.mapping.Workspace;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac goals}. Open goals are its answer, not a failure. */
final class GoalsCommand extends Subcommand {
  private final PositionalParamSpec file = files("1", "A file, folder or dfyconfig.toml.");
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  int run(Console console) {
    long start = System.nanoTime();
    List<String> arguments = file.getValue();
    Setup setup = programOptions.setup(arguments);
    Workspace workspace = Workspace.open(setup.roots(), setup.options().withoutFingerprints());
    Report report = Report.of(arguments.get(0), workspace);
    if (workspace.isResolved()) {
      Verification verification = workspace.verify();
      report = report.with(verification).taking((System.nanoTime() - start) / 1_000_000);
      if (verification.unsupported().isEmpty()) {
        print(report, verification, console);
        return ExitCode.OK;
      }
    }
    console.print(report);
    return report.exitCode();
  }

  private static void print(Report report, Verification verification, Console console) {
    if (console.json()) {
      JsonObject json = JsonReport.of(report);
      json.remove("errors");
      json.add("goals", JsonReport.goals(verification.goals()));
      console.out().println(json);
    } else {
      console.out().print(new TextReport(console).goals(verification.goals()));
    }
  }
}
