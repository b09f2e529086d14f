package dtac.front.load;

import dtac.front.source.UnsupportedException;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the files of a program held when they were last read again. Immutable. */
public final class Readings {
  public static final Readings NONE = new Readings(Map.of());

  /** A file that was changed less long ago could change again without a new time stamp. */
  private static final Duration SETTLED = Duration.ofSeconds(3);

  private static final String ATTRIBUTES =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
          ? "unix:size,lastModifiedTime,ctime,fileKey"
          : "size,lastModifiedTime,fileKey";

  /** The stamp is empty if it cannot vouch for the text. */
  private record Reading(Map<String, Object> stamp, String text, int bytes) {}

  private final Map<Path, Reading> known;

  private Readings(Map<Path, Reading> known) {
    this.known = known;
  }

  /**
   * Reads those of the files whose stamps have changed. Null if one is gone or has another
   * encoding, or if together they pass the limit on size.
   */
  public @Nullable Readings again(List<LoadedFile> files) {
    Map<Path, Reading> now = new HashMap<>();
    LoadLimits limits = new LoadLimits();
    Instant settled = Instant.now().minus(SETTLED);
    try {
      for (LoadedFile file : files) {
        Reading reading =
            file.isPacked()
                ? new Reading(Map.of(), file.source().text(), 0)
                : read(file, limits, settled);
        if (reading == null) {
          return null;
        }
        now.put(file.path(), reading);
      }
    } catch (IOException | UnsupportedException goneOrTooLarge) {
      return null;
    }
    return new Readings(now);
  }

  private @Nullable Reading read(LoadedFile file, LoadLimits limits, Instant settled)
      throws IOException {
    Map<String, Object> stamp = Files.readAttributes(file.path(), ATTRIBUTES);
    Reading last = known.get(file.path());
    if (last != null && last.stamp.equals(stamp)) {
      limits.count(file.path(), last.bytes);
      return last;
    }
    byte[] bytes = limits.read(file.path());
    String text = file.encoding().decodeIfLikeliest(bytes);
    if (text == null) {
      return null;
    }
    boolean vouches =
        stamp.values().stream()
            .noneMatch(part -> part instanceof FileTime time && time.toInstant().isAfter(settled));
    // The very same string, so that the next comparison takes no time.
    String shared = text.equals(file.source().text()) ? file.source().text() : text;
    return new Reading(vouches ? stamp : Map.of(), shared, bytes.length);
  }

  /** The text of one of the files that it was made for. */
  public String text(LoadedFile file) {
    return Objects.requireNonNull(known.get(file.path())).text;
  }
}
