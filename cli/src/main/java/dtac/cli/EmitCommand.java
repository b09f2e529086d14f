package dtac.cli;

import dtac.front.source.UnsupportedException;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import dtac.ivl.print.BoogiePrinter;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Task;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac emit}. Its messages go to standard error, as its output is a program. */
final class EmitCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final OptionSpec boogie = flag("--boogie", "Print the lowered program as Boogie.");
  private final OptionSpec smt = flag("--smt", "Print the VCs as SMT-LIB, a query for each body.");
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  EmitCommand() {
    super(List.of("text"));
  }

  @Override
  int run(Console console) {
    if (isOn(boogie) == isOn(smt)) {
      throw new UsageException("emit takes one of --boogie and --smt");
    }
    List<String> arguments = files.getValue();
    Workspace workspace = programOptions.setup(arguments).open();
    Report report = Report.of(arguments.get(0), workspace);
    if (!workspace.isResolved()) {
      console.err().print(console.render(report));
      return report.exitCode();
    }
    List<Unit> units;
    try {
      units = workspace.lower();
    } catch (UnsupportedException e) {
      Message message = Message.of(e.diagnostic());
      console.err().print(new TextReport(console).message(message, Console.Style.RED, "Error"));
      return ExitCode.CANNOT_JUDGE;
    }
    console.out().print(isOn(boogie) ? BoogiePrinter.print(units) : smtLib(units));
    return ExitCode.OK;
  }

  private static String smtLib(List<Unit> units) {
    StringBuilder script = new StringBuilder();
    for (Unit unit : units) {
      for (Procedure procedure : unit.procedures()) {
        Task task = Task.of(unit, procedure);
        if (!task.checks().isEmpty()) {
          script.append("; ").append(procedure.name()).append('\n');
          script.append(task.smtLib().stripTrailing()).append("\n(reset)\n\n");
        }
      }
    }
    return script.toString();
  }
}
