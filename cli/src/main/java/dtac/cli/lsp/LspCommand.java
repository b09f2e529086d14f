package dtac.cli.lsp;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.lsp.open.Backend;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.Versions;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.report.Message;
import dtac.tactics.language.TacticException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;

/** {@code dtac lsp}: the language server on standard input and output. */
public final class LspCommand extends Subcommand {
  private final ProgramOptions program = new ProgramOptions(this);
  private final TacticOptions tactics = new TacticOptions(this);

  public LspCommand() {
    flag("--stdio", "Ignored: some editors pass it.");
  }

  @Override
  public int run(Service service, Console console) {
    // Whatever a library prints must stay out of the protocol.
    System.setOut(console.err());
    try {
      return serve(service, System.in, console.out());
    } catch (TacticException e) {
      console.err().println("dtac: " + Message.of(e.diagnostic()).headline());
      return ExitCode.INVALID;
    }
  }

  public int serve(Service service, InputStream in, OutputStream out) {
    ProofRules rules = tactics.rules();
    // Bad options and tactic files are refused before the editor hears anything.
    program.plan(service, program.request(List.of()));
    rules.library();
    service.runtime().preload();
    return Server.serve(
        in,
        out,
        new Backend(service, rules, inputs -> program.plan(service, program.request(inputs))),
        Versions.dtac());
  }
}
