package dtac.cli.cost;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.Elapsed;
import dtac.cli.print.ExitCode;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.cost.ProgramProfile;
import dtac.service.report.Phrasing;
import dtac.service.report.Report;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac profile}. */
public final class ProfileCommand extends Subcommand {
  private static final int USUAL_TOP = 5;

  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final OptionSpec top =
      option(
          "--top",
          "N",
          "How many members to look into, and checks and quantifiers to list for each (default: "
              + USUAL_TOP
              + ").");
  private final ProgramOptions programOptions = new ProgramOptions(this);

  @Override
  public int run(Service service, Console console) {
    long start = System.nanoTime();
    List<String> arguments = files.getValue();
    int wanted = count(top, USUAL_TOP);
    Workspace program = programOptions.resolved(service, arguments);
    ProgramProfile profile = ProgramProfile.of(program, wanted, new Control());
    Report report =
        Report.of(arguments.get(0), program)
            .with(profile.verification())
            .taking(Elapsed.millisSince(start));
    if (!profile.verification().unsupported().isEmpty()) {
      return console.conclude(report);
    }
    if (console.json()) {
      console.out().println(ProfileJson.of(report, profile));
    } else {
      console.out().print(Phrasing.printable(ProfileText.of(profile)));
    }
    return ExitCode.OK;
  }
}
