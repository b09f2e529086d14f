package dtac.cli.lsp;

import dtac.cli.command.ProgramOptions;
import dtac.cli.command.Subcommand;
import dtac.cli.command.TacticOptions;
import dtac.cli.print.Console;
import dtac.cli.print.ExitCode;
import dtac.cli.print.Versions;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.options.InputException;
import dtac.service.plan.Plan;
import dtac.service.project.ProjectFile;
import dtac.service.report.Faults;
import dtac.service.report.Message;
import dtac.tactics.Session;
import dtac.tactics.language.Library;
import dtac.tactics.language.TacticException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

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
    Plan plain = program.plan(service, program.request(List.of()));
    ProofRules rules = tactics.rules();
    Library library = rules.library();
    service.runtime().preload();
    Configuration configuration =
        new Configuration() {
          @Override
          public @Nullable Path project(Path file) {
            ProjectFile project = ProjectFile.of(file);
            return project == null ? null : project.path();
          }

          @Override
          public Settled settle(@Nullable Path project, Path file) {
            Plan setup =
                project == null
                    ? plain
                    : program.plan(
                        service, program.request(List.of(project.toString(), file.toString())));
            service.requireRightLibraries(setup, new Control());
            return new Settled(
                optionsOf(setup), setup.warnings().stream().map(Message::text).toList());
          }

          @Override
          public Session session(Workspace workspace) {
            return new Session(workspace, library, rules.visibility(workspace));
          }

          @Override
          public String describe(Throwable fault) {
            boolean isUsers =
                fault instanceof InputException
                    || fault instanceof TacticException
                    || fault instanceof UnsupportedException;
            return isUsers ? String.valueOf(fault.getMessage()) : Faults.describe(fault);
          }
        };
    return Server.serve(in, out, configuration, Versions.dtac());
  }

  private static Options optionsOf(Plan setup) {
    Options all = setup.options();
    Filter filter = all.filter();
    List<Path> others =
        Stream.concat(filter.libraries().stream(), setup.roots().stream().filter(Files::exists))
            .toList();
    return new Options(
        all.language(),
        all.prover(),
        all.cores(),
        new Filter(
            filter.includedFiles(), filter.symbol(), filter.lines(), others, filter.dependencies()),
        all.isolateAssertions(),
        all.fingerprints(),
        all.incremental());
  }
}
