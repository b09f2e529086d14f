package dtac.service.files;

import dtac.front.load.LoadedFile;
import dtac.front.syntax.SourceFile;
import dtac.mapping.Workspace;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** The files whose change, coming or going makes another version of a program. */
public final class WatchedFiles {
  private WatchedFiles() {}

  /** The roots and all that they include, whether they exist or not. */
  public static Set<Path> of(Workspace version) {
    Set<Path> files = new HashSet<>(version.roots());
    version.sources().forEach(source -> files.add(Path.of(source.name())));
    if (version.isParsed()) {
      return files;
    }
    for (LoadedFile file : version.unplacedFiles().files()) {
      for (SourceFile.Include include : file.tree().includes()) {
        try {
          files.add(file.path().resolveSibling(include.path().replace('\\', '/')).normalize());
        } catch (InvalidPathException ignored) {
          // The loader has reported it.
        }
      }
    }
    return files;
  }
}
