package dtac.service.library;

import dtac.front.load.Encoding;
import dtac.service.options.InputException;
import dtac.service.options.Settings;
import dtac.service.project.TomlFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/**
 * A library that Dafny has verified and packed: a zip archive of its text and its options.
 *
 * @param settings those that it was built with
 */
public record DooFile(Path path, Settings settings, String program) {
  static final int MAX_MEGABYTES = 16;
  static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private static final String VERSION = "4.11.0";

  /**
   * Unpacks one.
   *
   * @throws InputException if it is broken, too large or from another version of Dafny
   */
  public static DooFile read(Path path) {
    if (!Files.exists(path)) {
      throw new InputException("file " + path + " not found");
    }
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw new InputException("file " + path + " cannot be read");
    }
    if (path.toFile().length() > MAX_BYTES) {
      throw refusal(path, "it is larger than " + MAX_MEGABYTES + " MiB");
    }
    try (ZipFile archive = new ZipFile(path.toFile())) {
      TomlFile manifest =
          new TomlFile(
              path + ": manifest.toml", entry(path, archive, "manifest.toml", TomlFile.MAX_BYTES));
      String version = manifest.string("dafny_version");
      if (version == null || !(version + ".").startsWith(VERSION + ".")) {
        String builder = version == null ? "an unknown version of Dafny" : "Dafny " + version;
        throw refusal(
            path, "it was built with " + builder + ", and dtac reads those of " + VERSION);
      }
      byte[] program = entry(path, archive, "program", MAX_BYTES);
      return new DooFile(path, manifest.options(), Encoding.of(program).decode(program));
    } catch (IOException | IllegalArgumentException e) {
      throw refusal(path, "it is no .doo file, or is damaged (" + e.getMessage() + ")");
    }
  }

  /** The size that the archive states is not trusted. */
  private static byte[] entry(Path path, ZipFile archive, String name, int limit)
      throws IOException {
    ZipEntry entry = archive.getEntry(name);
    if (entry == null) {
      throw new IOException("it has no entry '" + name + "'");
    }
    try (InputStream in = archive.getInputStream(entry)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw refusal(path, "its " + name + " unpacks to more than " + (limit >> 20) + " MiB");
      }
      CRC32 checksum = new CRC32();
      checksum.update(bytes);
      if (checksum.getValue() != entry.getCrc()) {
        throw new IOException("wrong checksum of '" + name + "'");
      }
      return bytes;
    }
  }

  static InputException refusal(Path library, String reason) {
    return new InputException("cannot load " + library + ": " + reason);
  }
}
