package dtac.cli;

import dtac.cli.lsp.Configuration;
import dtac.cli.lsp.Server;
import dtac.cli.options.InputException;
import dtac.cli.project.ProjectFile;
import dtac.front.source.UnsupportedException;
import dtac.mapping.Filter;
import dtac.mapping.Options;
import dtac.mapping.Workspace;
import dtac.mapping.runtime.ProofRuntime;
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
final class LspCommand extends Subcommand {
  private final ProgramOptions program = new ProgramOptions(this);
  private final TacticOptions tactics = new TacticOptions(this);
  private final PublicOption visibility = new PublicOption(this);

  LspCommand() {
    flag("--stdio", "Ignored: some editors pass it.");
  }

  @Override
  int run(Console console) {
    // Whatever a library prints must stay out of the protocol.
    System.setOut(console.err());
    try {
      return serve(System.in, console.out());
    } catch (TacticException e) {
      console.err().println("dtac: " + Message.of(e.diagnostic()).headline());
      return ExitCode.INVALID;
    }
  }

  int serve(InputStream in, OutputStream out) {
    ProgramOptions.Setup plain = program.read(List.of());
    Library library = tactics.library();
    ProofRuntime.DEFAULT.preload();
    Configuration configuration =
        new Configuration() {
          @Override
          public @Nullable Path project(Path file) {
            ProjectFile project = ProjectFile.of(file);
            return project == null ? null : project.path();
          }

          @Override
          public Settled settle(@Nullable Path project, Path file) {
            ProgramOptions.Setup setup =
                project == null
                    ? plain
                    : program.read(List.of(project.toString(), file.toString()));
            program.requireRightLibraries(setup);
            return new Settled(
                optionsOf(setup), setup.warnings().stream().map(Message::text).toList());
          }

          @Override
          public Session session(Workspace workspace) {
            return new Session(workspace, library, visibility.visibility(workspace));
          }

          @Override
          public String describe(Throwable fault) {
            boolean isUsers =
                fault instanceof UsageException
                    || fault instanceof InputException
                    || fault instanceof TacticException
                    || fault instanceof UnsupportedException;
            return isUsers ? String.valueOf(fault.getMessage()) : Faults.describe(fault);
          }
        };
    return Server.serve(in, out, configuration, Versions.dtac());
  }

  private static Options optionsOf(ProgramOptions.Setup setup) {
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
