package dtac.service.library;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The {@code .doo} files that have been unpacked. Asked again for one that has not changed, it
 * reads nothing and gives the very same text, so that comparing that takes no time. Thread-safe.
 */
public final class Archives {
  /** A file that was changed less long ago could change again without a new time stamp. */
  private static final Duration SETTLED = Duration.ofSeconds(3);

  private static final String STAMP =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
          ? "unix:size,lastModifiedTime,ctime,fileKey"
          : "size,lastModifiedTime,fileKey";

  /** An unpacked file, and whether it is a part of Dafny's release of the standard library. */
  public record Archive(DooFile file, boolean isStandard) {}

  private record Known(Map<String, Object> stamp, Archive archive) {}

  private final Map<Path, Known> known = new ConcurrentHashMap<>();

  /** As {@link DooFile#read}. */
  public Archive read(Path path) {
    Map<String, Object> stamp = stamp(path);
    Known last = known.get(path);
    if (last != null && !stamp.isEmpty() && last.stamp.equals(stamp)) {
      return last.archive;
    }
    Archive archive = new Archive(DooFile.read(path), Release.DAFNY_4_11.has(path));
    known.put(path, new Known(stamp, archive));
    return archive;
  }

  /** Empty if it cannot vouch for the file's bytes. */
  private static Map<String, Object> stamp(Path path) {
    Instant settled = Instant.now().minus(SETTLED);
    try {
      Map<String, Object> stamp = Files.readAttributes(path, STAMP);
      return stamp.values().stream()
              .anyMatch(part -> part instanceof FileTime time && time.toInstant().isAfter(settled))
          ? Map.of()
          : stamp;
    } catch (IOException reportedByTheReader) {
      return Map.of();
    }
  }
}
