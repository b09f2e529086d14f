package dtac.cli.lsp.open;

import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile.Include;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Relates the includes of the open file to the other files of its program. */
record Includes(Snapshot snapshot) {
  /** The file of the include at an offset; null if there is none, or it could not be read. */
  @Nullable Source targetAt(int offset) {
    return Stream.ofNullable(snapshot.tree(snapshot.source()))
        .flatMap(file -> file.includes().stream())
        .filter(include -> include.span().start() <= offset && offset <= include.span().end())
        .flatMap(
            include ->
                snapshot.workspace().sources().stream()
                    .filter(
                        source ->
                            Uris.identity(source)
                                .equals(path(Path.of(snapshot.source().name()), include))))
        .findFirst()
        .orElse(null);
  }

  /** The first that leads to a file, through others too; null for a library. */
  @Nullable Include leadingTo(Source source) {
    Map<Path, LoadedFile> unseen = new HashMap<>();
    // An edit before the last include parses the whole file, so these have not moved.
    snapshot
        .workspace()
        .unplacedFiles()
        .files()
        .forEach(file -> unseen.put(Uris.identity(file.path()), file));
    return leadingTo(
        Uris.identity(source), unseen.remove(Uris.identity(snapshot.source())), unseen);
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
