package dtac.cli;

import dtac.front.load.Encoding;
import dtac.front.source.Diagnostic;
import dtac.front.source.Source;
import dtac.tactics.language.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --tactics}, and errors in tactic text. */
final class TacticOptions {
  private final OptionSpec files;

  /** Adds the option to a command. */
  TacticOptions(Subcommand to) {
    files =
        to.add(
            OptionSpec.builder("--tactics")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel("LIB.dtac")
                .description("Load definitions; may be given more than once."));
  }

  /**
   * The standard library with the user's files.
   *
   * @throws TacticException if one has an error
   */
  Library library() {
    Library library = Library.standard();
    List<String> paths = files.getValue();
    for (String path : paths == null ? List.<String>of() : paths) {
      library = library.with(read(path));
    }
    return library;
  }

  static Source read(String path) {
    try {
      byte[] bytes = Files.readAllBytes(Path.of(path));
      return new Source(path, Encoding.of(bytes).decode(bytes));
    } catch (IOException | InvalidPathException e) {
      throw new UsageException("cannot read " + path + ": " + OutputOptions.explain(e));
    }
  }

  /**
   * Prints what is wrong with a tactic, or the limit that it has passed, and gives the exit code.
   */
  static int report(String file, Diagnostic diagnostic, Console console) {
    Report report = report(file, diagnostic);
    console.print(report);
    return report.exitCode();
  }

  static Report report(String file, Diagnostic diagnostic) {
    Report.Outcome outcome =
        diagnostic.kind() == Diagnostic.Kind.UNSUPPORTED
            ? Report.Outcome.UNSUPPORTED
            : Report.Outcome.INVALID;
    return new Report(file, outcome, List.of(Message.of(diagnostic)), List.of(), "", 0);
  }
}
