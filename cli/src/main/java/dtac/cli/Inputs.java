package dtac.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the files, folders and project files of a command line stand for.
 *
 * @param options those that the project files set
 * @param libraries those that they name
 */
record Inputs(List<Path> files, Map<String, String> options, List<String> libraries) {
  static Inputs of(List<String> arguments) {
    Set<Path> files = new LinkedHashSet<>();
    Map<String, String> options = new LinkedHashMap<>();
    List<String> libraries = new ArrayList<>();
    for (Path path : withoutFolders(arguments)) {
      if (hasExtension(path, ".toml")) {
        Inputs project = ProjectFile.read(path);
        files.addAll(project.files);
        options.putAll(project.options);
        libraries.addAll(project.libraries);
      } else {
        files.add(path);
      }
    }
    return new Inputs(List.copyOf(files), options, libraries);
  }

  /** The paths, with each folder replaced by the Dafny files anywhere in it. */
  static List<Path> withoutFolders(List<String> arguments) {
    List<Path> paths = new ArrayList<>();
    for (String argument : arguments) {
      Path path = path(argument);
      List<Path> found = Files.isDirectory(path) ? dafnyFilesIn(path) : List.of(path);
      if (found.isEmpty()) {
        throw new UsageException("the folder " + path + " has no .dfy file");
      }
      paths.addAll(found);
    }
    return paths;
  }

  /** In the order of their names. Links to folders within it are not followed. */
  static List<Path> dafnyFilesIn(Path folder) {
    try (Stream<Path> all = Files.walk(folder.resolve("."))) {
      return all.filter(path -> hasExtension(path, ".dfy") && Files.isRegularFile(path))
          .map(Path::normalize)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException e) {
      throw new UsageException("the folder " + folder + " cannot be read: " + e.getMessage());
    }
  }

  /**
   * An empty name is most likely an unset variable, and must not stand for the working directory.
   */
  static Path path(String name) {
    if (name.isEmpty()) {
      throw new UsageException("the name of a file or folder is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new UsageException("'" + name + "' is not a valid path: " + e.getReason());
    }
  }

  private static boolean hasExtension(Path path, String extension) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
