package dtac.cli.mcp;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.mcp.call.ToolHost;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.files.InputPaths;
import dtac.service.options.InputException;
import dtac.service.plan.Request;
import dtac.service.report.Message;
import dtac.service.versions.OpenPrograms;
import dtac.service.versions.VersionHandles;
import dtac.tactics.language.TacticException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code dtac mcp}: the server for coding agents, on standard input and output. */
public final class McpCommand extends Subcommand {
  private final PositionalParamSpec roots =
      files("0..*", "The folders in which it may read and write (default: the working folder).");
  private final OptionSpec readOnly =
      flag("--read-only", "Write no file, even if a call asks for it.");
  private final OptionSpec unguarded =
      flag("--unguarded", "Let apply make and write edits that the guard refuses.");
  private final TacticOptions tactics = new TacticOptions(this);
  private final ProgramOptions program = new ProgramOptions(this);

  @Override
  public int run(Service unconfined, Console console) {
    // Whatever a library prints must stay out of the protocol.
    System.setOut(console.err());
    try {
      return serve(System.in, console.out());
    } catch (TacticException e) {
      console.err().println("dtac: " + Message.of(e.diagnostic()).headline());
      return ExitCode.INVALID;
    }
  }

  /** Serves until the end of input. */
  public int serve(InputStream in, OutputStream out) {
    List<Path> folders = folders();
    ToolHost.Writing writing = writing();
    ProofRules rules = tactics.rules();
    try (Service service = Service.within(folders)) {
      service.runtime().preload();

      // Bad options and tactic files are refused before the client hears anything.
      Request options = program.request(List.of());
      program.plan(service, options);
      rules.library();
      AgentServer.serve(
          new ToolHost(
              service,
              rules,
              new OpenPrograms(service, options, rules),
              new VersionHandles(),
              folders.get(0),
              writing),
          in,
          out);
    }
    return ExitCode.OK;
  }

  private List<Path> folders() {
    List<String> given = roots.getValue();
    List<Path> folders = new ArrayList<>();
    for (String name : given == null || given.isEmpty() ? List.of(".") : given) {
      if (!Files.isDirectory(InputPaths.path(name))) {
        throw new InputException("the root " + name + " is no folder");
      }
      folders.add(InputPaths.path(name).toAbsolutePath().normalize());
    }
    return folders;
  }

  private ToolHost.Writing writing() {
    if (isOn(readOnly) && isOn(unguarded)) {
      throw new InputException("--read-only cannot go with --unguarded");
    }
    return isOn(readOnly)
        ? ToolHost.Writing.NOTHING
        : isOn(unguarded) ? ToolHost.Writing.ANYTHING : ToolHost.Writing.WHAT_THE_GUARD_ALLOWS;
  }
}
