package dtac.cli.lsp.open;

import dtac.service.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the text of a URI counts as lying.
 *
 * @param path for a text that is no file, a name in the editor's folder
 */
record Home(Path path, Kind kind) {
  enum Kind {
    FILE,
    /** A new buffer. */
    UNTITLED,
    /** Such as an old revision of a file, whose names would clash with that file's. */
    FOREIGN
  }

  static Home of(String uri, Path folder) {
    Path file = Uris.path(uri);
    return file != null
        ? new Home(file, Kind.FILE)
        : new Home(
            folder.resolve("unsaved-" + Integer.toHexString(uri.hashCode()) + ".dfy"),
            uri.startsWith("untitled:") ? Kind.UNTITLED : Kind.FOREIGN);
  }

  /** The project file that has it now; null if there is none. */
  @Nullable Path project() {
    Path beside = path.resolveSibling(ProjectFile.NAME);
    if (kind == Kind.UNTITLED && Files.isRegularFile(beside)) {
      // No pattern can be meant for a name that the user has not chosen.
      return beside;
    }
    ProjectFile project = kind == Kind.FOREIGN ? null : ProjectFile.of(path);
    return project == null ? null : project.path();
  }

  /** The project files that could have it, whether they exist or not. */
  List<Path> projectCandidates() {
    return Stream.iterate(path.getParent(), Objects::nonNull, Path::getParent)
        .map(folder -> folder.resolve(ProjectFile.NAME))
        .toList();
  }
}
