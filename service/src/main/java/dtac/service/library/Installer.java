package dtac.service.library;

import dtac.service.options.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gets the files of the standard library, all or none, for the caller to write. */
public record Installer(Release release) {
  /** The main one comes last, since it is the sign of an installed library. */
  private static final List<String> NAMES =
      List.of(StandardLibrary.NO_TARGET, StandardLibrary.MAIN);

  private static final int PATIENCE_MILLIS = 30_000;

  /**
   * Downloads them from the folder at an address.
   *
   * @throws InputException unless each has the release's checksum
   */
  public Map<String, byte[]> download(URI folder) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : NAMES) {
      URI address = URI.create(folder.toString().replaceFirst("/*$", "/") + name);
      byte[] bytes = fetch(address);
      if (!Release.checksum(bytes).equals(release.checksums().get(name))) {
        throw new InputException(
            address + " does not have the expected checksum; nothing was installed");
      }
      files.put(name, bytes);
    }
    return files;
  }

  private static byte[] fetch(URI address) {
    try {
      URLConnection connection = address.toURL().openConnection();
      connection.setConnectTimeout(PATIENCE_MILLIS);
      connection.setReadTimeout(PATIENCE_MILLIS);
      try (InputStream in = connection.getInputStream()) {
        return in.readNBytes(DooFile.MAX_BYTES);
      }
    } catch (IOException | IllegalArgumentException e) {
      String reason =
          e instanceof FileNotFoundException
              ? "not found"
              : e instanceof UnknownHostException ? "unknown host" : e.getMessage();
      throw new InputException(
          "cannot download "
              + address
              + ": "
              + reason
              + ". If you have the files, give their folder with --from");
    }
  }

  /**
   * Reads them from a folder, or from that of the given file. They may be the user's own build.
   *
   * @throws InputException unless each is a sound {@link DooFile}
   */
  public Map<String, byte[]> copy(Path place) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (String name : NAMES) {
      Path file = Files.isRegularFile(place) ? place.resolveSibling(name) : place.resolve(name);
      DooFile.read(file);
      try {
        files.put(name, Files.readAllBytes(file));
      } catch (IOException e) {
        throw new InputException("file " + file + " cannot be read");
      }
    }
    return files;
  }
}
