package dtac.benchmarks.slurm;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;

/** A copy of dtac for tasks that may start days later, when a new build has replaced this one. */
final class CodeCopy {
  private CodeCopy() {}

  /**
   * Copies all that a {@code java -cp} command loads into a folder, and gives the command that
   * loads it from there.
   */
  static List<String> of(List<String> command, Path folder) throws IOException {
    int at = command.indexOf("-cp") + 1;
    Set<Path> entries = new LinkedHashSet<>();
    for (String entry : command.get(at).split(File.pathSeparator, -1)) {
      if (!entry.isEmpty()) {
        collect(Path.of(entry), entries);
      }
    }
    List<String> copies = new ArrayList<>();
    for (Path entry : entries) {
      // Two entries may have one name.
      Path copy =
          Files.createDirectories(folder.resolve(Integer.toString(copies.size())))
              .resolve(String.valueOf(entry.getFileName()));
      for (Path file : tree(entry)) {
        Files.copy(file, copy.resolve(entry.relativize(file)));
      }
      copies.add(copy.toAbsolutePath().toString());
    }
    List<String> moved = new ArrayList<>(command);
    moved.set(at, String.join(File.pathSeparator, copies));
    // Shared classes suit only the jars at their old place.
    moved.subList(0, at).removeIf(word -> word.startsWith("-XX:SharedArchiveFile="));
    return moved;
  }

  /** An entry, and those that its manifest names. */
  private static void collect(Path given, Set<Path> entries) throws IOException {
    if (!Files.exists(given)) {
      return;
    }
    Path entry = given.toRealPath();
    if (!entries.add(entry) || Files.isDirectory(entry)) {
      return;
    }
    try (JarFile jar = new JarFile(entry.toFile())) {
      Manifest manifest = jar.getManifest();
      String named = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
      StringTokenizer uris = new StringTokenizer(named == null ? "" : named);
      while (uris.hasMoreTokens()) {
        collect(Path.of(entry.toUri().resolve(uris.nextToken())), entries);
      }
    }
  }

  static void delete(Path folder) throws IOException {
    List<Path> files = Files.exists(folder) ? tree(folder) : List.of();
    for (int i = files.size() - 1; i >= 0; i--) {
      Files.deleteIfExists(files.get(i));
    }
  }

  private static List<Path> tree(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      return files.filter(file -> Files.isRegularFile(file) || Files.isDirectory(file)).toList();
    }
  }
}
