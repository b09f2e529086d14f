package dtac.service.files;

import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Steps as they are saved for {@code apply --script}. */
public final class Script {
  private Script() {}

  public static String text(List<String> steps) {
    return steps.stream().map(step -> step + "\n").collect(Collectors.joining());
  }

  /** A slip in the script's name must not cost the program. */
  public static void requireOwnFile(String script, List<Path> program) {
    program.forEach(file -> requireOwnFile(script, file));
  }

  /** The same for all the files that a program was read from. */
  public static void requireOwnFile(String script, Workspace program) {
    program.sources().forEach(source -> requireOwnFile(script, Path.of(source.name())));
  }

  private static void requireOwnFile(String script, Path program) {
    if (UserFiles.areSame(InputPaths.path(script), program)) {
      throw new InputException(
          "the steps would overwrite the program " + program + "; give them a file of their own");
    }
  }
}
