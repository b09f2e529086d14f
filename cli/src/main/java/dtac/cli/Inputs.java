package dtac.cli;

import dtac.cli.options.InputException;
import dtac.cli.project.FileSet;
import dtac.cli.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the names of files and folders on a command line stand for. */
final class Inputs {
  private Inputs() {}

  /** The paths, with each folder replaced by the Dafny files anywhere in it. */
  static List<Path> withoutFolders(List<String> arguments) {
    List<Path> paths = new ArrayList<>();
    for (String argument : arguments) {
      Path path = path(argument);
      List<Path> found = Files.isDirectory(path) ? FileSet.dafnyFilesIn(path) : List.of(path);
      if (found.isEmpty()) {
        throw new UsageException("the folder " + path + " has no .dfy file");
      }
      paths.addAll(found);
    }
    return paths;
  }

  static Path path(String name) {
    try {
      return ProjectFile.path(name);
    } catch (InputException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }
}
