package dtac.cli.lsp;

import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile.Include;
import dtac.mapping.Workspace;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Relates the includes of the open file to the other files of its program. */
record Includes(Workspace workspace) {
  /** Null if the file could not be read. */
  @Nullable Source target(Include include) {
    Path path = path(Path.of(workspace.source().name()), include);
    return workspace.sources().stream()
        .filter(source -> Uris.identity(source).equals(path))
        .findFirst()
        .orElse(null);
  }

  /** The first that leads to a file, through others too; null for a library. */
  @Nullable Include leadingTo(Source source) {
    Map<Path, LoadedFile> unseen = new HashMap<>();
    workspace.loaded().files().forEach(file -> unseen.put(Uris.identity(file.path()), file));
    return leadingTo(
        Uris.identity(source), unseen.remove(Uris.identity(workspace.source())), unseen);
  }

  private static @Nullable Include leadingTo(
      Path target, @Nullable LoadedFile from, Map<Path, LoadedFile> unseen) {
    if (from == null) {
      return null;
    }
    for (Include include : from.tree().includes()) {
      Path path = path(from.path(), include);
      if (target.equals(path) || leadingTo(target, unseen.remove(path), unseen) != null) {
        return include;
      }
    }
    return null;
  }

  private static @Nullable Path path(Path from, Include include) {
    try {
      return Uris.identity(from.resolveSibling(include.path().replace('\\', '/')).normalize());
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
