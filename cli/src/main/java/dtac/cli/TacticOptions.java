package dtac.cli;

import dtac.tactics.language.Definition;
import dtac.tactics.language.Library;
import dtac.tactics.search.Strategy;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;

/** {@code --tactics}, and the strategies that may use them. */
final class TacticOptions {
  private final OptionSpec files;

  /** Adds the option to a command. */
  TacticOptions(Subcommand to) {
    files = to.repeated("--tactics", "LIB.dtac", "Load definitions; may be given more than once.");
  }

  /**
   * The standard library with the user's files.
   *
   * @throws TacticException if one has an error
   */
  Library library() {
    Library library = Library.standard();
    for (String path : Subcommand.all(files)) {
      library = library.with(UserFiles.read(path));
    }
    return library;
  }

  /** The strategy with this name, or that applies this step, or the last tactic of this file. */
  static Strategy strategy(String name, Library library) {
    if (!isFile(name)) {
      return Strategy.named(name, library);
    }
    Library loaded = library.with(UserFiles.read(name));
    Definition last = loaded.last();
    if (last == null) {
      throw new UsageException(name + " defines no tactic");
    }
    return Strategy.applying(last.name(), loaded);
  }

  /** The text of all files that a strategy may use. */
  String text(String strategy) {
    return Stream.concat(
            Subcommand.all(files).stream(), Stream.of(strategy).filter(TacticOptions::isFile))
        .map(path -> UserFiles.read(path).text())
        .collect(Collectors.joining());
  }

  private static boolean isFile(String strategy) {
    return strategy.toLowerCase(Locale.ROOT).endsWith(".dtac");
  }
}
