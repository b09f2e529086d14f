package dtac.service.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import org.jspecify.annotations.Nullable;

/**
 * What tells that a file may have changed.
 *
 * @param young whether it may change again without a new time; so a file gets one more stamp when
 *     it is old enough
 */
public record FileStamp(FileTime modified, long size, @Nullable Object inode, boolean young) {
  /** The coarsest clock of a file system. */
  private static final long TICK_MILLIS = 2000;

  /** Null if it is missing or cannot be read. */
  public static @Nullable FileStamp of(Path file) {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      FileTime modified = found.lastModifiedTime();
      boolean young = System.currentTimeMillis() - modified.toMillis() < TICK_MILLIS;
      return Files.isReadable(file)
          ? new FileStamp(modified, found.size(), found.fileKey(), young)
          : null;
    } catch (IOException missing) {
      return null;
    }
  }

  /** The same for any age. */
  public FileStamp aged() {
    return new FileStamp(modified, size, inode, false);
  }
}
