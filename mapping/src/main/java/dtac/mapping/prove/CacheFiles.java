package dtac.mapping.prove;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes the files of a cache. */
public final class CacheFiles {
  private CacheFiles() {}

  /** Replaces a file in one move, so other processes need no lock. */
  public static void replace(Path file, byte[] bytes) {
    long unique = ThreadLocalRandom.current().nextLong();
    Path temporary = file.resolveSibling(Long.toHexString(unique) + ".part");
    try {
      Files.createDirectories(file.getParent());
      try {
        Files.write(temporary, bytes, StandardOpenOption.CREATE_NEW);
        Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException ignored) {
      // A cache that is full or read-only costs a later run time, and this one nothing.
    }
  }
}
