package dtac.service.cache.store;

import dtac.mapping.prove.Build;
import dtac.mapping.prove.CacheFiles;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import org.jspecify.annotations.Nullable;

/** The entries about whole programs and their files, beside those about single proofs. */
public final class Shelf {
  /** Names the subfolder. To be changed with the layout of the files. */
  public static final String FORMAT = "programs-v1";

  private static final int MOST_BYTES = 1 << 28;

  private final Path folder;
  private final String build;

  /** Entries of other builds are never seen. */
  public Shelf(Path cache, String build) {
    this.folder = cache.resolve(FORMAT);
    this.build = build;
  }

  /** The SHA-256 of a text's characters, in hexadecimal. */
  public static String digest(String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    MessageDigest digest = Build.newDigest();
    // UTF-8 has no form for half a surrogate pair.
    if (!new String(bytes, StandardCharsets.UTF_8).equals(text)) {
      ByteBuffer wide = ByteBuffer.allocate(1 + 2 * text.length()).put((byte) 0xff);
      wide.asCharBuffer().put(text);
      bytes = wide.array();
    }
    return HexFormat.of().formatHex(digest.digest(bytes));
  }

  /** Null unless the entry is there and whole. */
  public @Nullable Unpacker read(String key) {
    String name = digest(build + key);
    byte[] bytes;
    try {
      Path file = fileOf(name);
      if (!Files.isRegularFile(file) || Files.size(file) > MOST_BYTES) {
        return null;
      }
      bytes = Files.readAllBytes(file);
    } catch (IOException e) {
      return null;
    }
    int size = bytes.length - Long.BYTES;
    return size >= 0 && ByteBuffer.wrap(bytes).getLong(size) == seal(name, bytes, size)
        ? new Unpacker(bytes)
        : null;
  }

  public void write(String key, Packer entry) {
    String name = digest(build + key);
    byte[] body = entry.bytes();
    CacheFiles.replace(
        fileOf(name),
        ByteBuffer.allocate(body.length + Long.BYTES)
            .put(body)
            .putLong(seal(name, body, body.length))
            .array());
  }

  private Path fileOf(String name) {
    return folder.resolve(name.substring(0, 2)).resolve(name.substring(2));
  }

  /** Two checksums, as the processor computes these many times faster than a digest. */
  private static long seal(String name, byte[] body, int size) {
    long seal = 0;
    for (Checksum sum : List.of(new CRC32(), new CRC32C())) {
      sum.update(name.getBytes(StandardCharsets.UTF_8));
      sum.update(body, 0, size);
      seal = seal << 32 | sum.getValue();
    }
    return seal;
  }
}
