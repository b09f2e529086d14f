package dtac.cli.inspect;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.mapping.Audit;
import dtac.mapping.Workspace;
import dtac.service.Service;
import dtac.service.report.Report;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac audit}. It verifies nothing, and findings are its answer, not a failure. */
public final class AuditCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  public AuditCommand() {
    super(List.of("text", "json", "markdown"));
  }

  @Override
  public int run(Service service, Console console) {
    List<String> arguments = files.getValue();
    Workspace workspace = programOptions.resolved(service, arguments);
    Report report = Report.of(arguments.get(0), workspace);
    List<Audit.Finding> findings = Audit.of(workspace);
    console
        .out()
        .print(
            switch (console.format()) {
              case JSON -> AuditReport.json(report, findings);
              case MARKDOWN -> AuditReport.markdown(findings);
              default -> AuditReport.text(findings);
            });
    return ExitCode.OK;
  }
}
