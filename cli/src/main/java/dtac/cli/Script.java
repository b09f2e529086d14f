package dtac.cli;

import dtac.mapping.Workspace;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Steps as they are saved for {@code apply --script}. */
final class Script {
  private Script() {}

  static String text(List<String> steps) {
    return steps.stream().map(step -> step + "\n").collect(Collectors.joining());
  }

  /** A slip in the script's name must not cost the program. */
  static void requireOwnFile(String script, List<Path> program) {
    program.forEach(file -> requireOwnFile(script, file));
  }

  /** The same for all the files that a program was read from. */
  static void requireOwnFile(String script, Workspace program) {
    program.sources().forEach(source -> requireOwnFile(script, Path.of(source.name())));
  }

  private static void requireOwnFile(String script, Path program) {
    if (UserFiles.areSame(Inputs.path(script), program)) {
      throw new UsageException(
          "the steps would overwrite the program " + program + "; give them a file of their own");
    }
  }
}
