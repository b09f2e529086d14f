package dtac.cli.lsp.open;

import dtac.front.source.Source;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The files that URIs and sources stand for. */
public final class Uris {
  private Uris() {}

  /** Null unless it names a file, which a new buffer may do before it is saved. */
  public static @Nullable Path path(String uri) {
    try {
      URI parsed =
          new URI(
              uri.replaceFirst("^untitled:/", "file:/")
                  .replace(" ", "%20")
                  .replace("[", "%5B")
                  .replace("]", "%5D"));
      return "file".equalsIgnoreCase(parsed.getScheme())
          ? Path.of(new URI(parsed.toASCIIString())).normalize()
          : null;
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
      return null;
    }
  }

  static Path identity(Source source) {
    return identity(Path.of(source.name()));
  }

  /** The same for all paths to one file. */
  static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      return path.toAbsolutePath().normalize();
    }
  }
}
