package dtac.service.files;

import dtac.front.load.Fence;
import dtac.service.options.InputException;
import dtac.service.project.FileSet;
import dtac.service.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the names of files and folders on a command line stand for. */
public final class InputPaths {
  private InputPaths() {}

  /** The paths, with each folder replaced by the Dafny files anywhere in it. */
  public static List<Path> withoutFolders(List<String> arguments) {
    return withoutFolders(arguments, Fence.NONE);
  }

  /** The same, for paths that must be inside a fence. */
  public static List<Path> withoutFolders(List<String> arguments, Fence fence) {
    List<Path> paths = new ArrayList<>();
    for (String argument : arguments) {
      Path path = FileSet.requireInside(path(argument), fence);
      List<Path> found =
          Files.isDirectory(path) ? FileSet.dafnyFilesIn(path, fence) : List.of(path);
      if (found.isEmpty()) {
        throw new InputException("the folder " + path + " has no .dfy file");
      }
      paths.addAll(found);
    }
    return paths;
  }

  public static Path path(String name) {
    return ProjectFile.path(name);
  }
}
