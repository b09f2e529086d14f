package dtac.cli.inspect;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.TextReport;
import dtac.front.source.UnsupportedException;
import dtac.ivl.Procedure;
import dtac.ivl.Unit;
import dtac.ivl.print.BoogiePrinter;
import dtac.mapping.Workspace;
import dtac.mapping.prove.Task;
import dtac.service.Service;
import dtac.service.options.InputException;
import dtac.service.report.Message;
import dtac.service.report.Rejection;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac emit}. Its messages go to standard error, as its output is a program. */
public final class EmitCommand extends Subcommand {
  private final PositionalParamSpec files = files("1..*", "Files, folders or a dfyconfig.toml.");
  private final OptionSpec boogie = flag("--boogie", "Print the lowered program as Boogie.");
  private final OptionSpec smt = flag("--smt", "Print the VCs as SMT-LIB, a query for each body.");
  private final ProgramOptions programOptions = new ProgramOptions(this, ProgramOptions.Job.READS);

  public EmitCommand() {
    super(List.of("text"));
  }

  @Override
  public int run(Service service, Console console) {
    if (isOn(boogie) == isOn(smt)) {
      throw new InputException("emit takes one of --boogie and --smt");
    }
    Workspace workspace;
    try {
      workspace = programOptions.resolved(service, files.getValue());
    } catch (Rejection e) {
      return console.concludeAside(e.report());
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
