package dtac.cli;

import dtac.mapping.Audit;
import dtac.mapping.Workspace;
import java.util.List;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac audit}. It verifies nothing, and findings are its answer, not a failure. */
final class AuditCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  AuditCommand() {
    super(List.of("text", "json", "markdown"));
  }

  @Override
  int run(Console console) {
    List<String> arguments = files.getValue();
    Workspace workspace = programOptions.setup(arguments).open();
    Report report = Report.of(arguments.get(0), workspace);
    if (!workspace.isResolved()) {
      return console.conclude(report);
    }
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
