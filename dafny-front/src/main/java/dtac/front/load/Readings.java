package dtac.front.load;

import dtac.front.reparse.ParsedFile;
import dtac.front.reparse.Replacement;
import dtac.front.source.UnsupportedException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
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

  /**
   * One file as it was read.
   *
   * @param stamp empty if it cannot vouch for the text
   * @param ascii its bytes, if it has just changed and each is one character
   */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Reading(
      Map<String, Object> stamp, ParsedFile file, int size, byte @Nullable [] ascii) {}

  private final Map<Path, Reading> known;

  private Readings(Map<Path, Reading> known) {
    this.known = known;
  }

  /**
   * Reads those of the files whose stamps have changed. Null if one is gone or has another
   * encoding, or if together they pass the limit on size.
   */
  public @Nullable Readings again(
      List<LoadedFile> files, Function<LoadedFile, ParsedFile> current, Fence fence) {
    Map<Path, Reading> now = new HashMap<>();
    LoadLimits limits = new LoadLimits();
    Instant settled = Instant.now().minus(SETTLED);
    try {
      for (LoadedFile file : files) {
        Reading reading =
            file.isPacked()
                ? new Reading(Map.of(), current.apply(file), 0, null)
                : read(file, current.apply(file), limits, settled, fence);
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

  private @Nullable Reading read(
      LoadedFile file, ParsedFile current, LoadLimits limits, Instant settled, Fence fence)
      throws IOException {
    Map<String, Object> stamp = Files.readAttributes(file.path(), ATTRIBUTES);
    Reading last = known.get(file.path());
    if (last != null && last.stamp.equals(stamp)) {
      limits.count(file.path(), last.size);
      return last;
    }
    fence.require(file.path());
    byte[] bytes = limits.read(file.path());
    Replacement change =
        last != null && last.ascii != null && last.file.equals(current)
            ? change(last.ascii, bytes)
            : null;
    String text = change == null ? file.encoding().decodeIfLikeliest(bytes) : null;
    ParsedFile parsed =
        change != null
            ? current.edit(List.of(change))
            : text == null ? null : current.withText(text);
    if (parsed == null) {
      return null;
    }
    boolean vouches =
        stamp.values().stream()
            .noneMatch(part -> part instanceof FileTime time && time.toInstant().isAfter(settled));
    boolean isAscii = file.encoding() == Encoding.UTF_8 && parsed.source().length() == bytes.length;
    return new Reading(
        vouches ? stamp : Map.of(), parsed, bytes.length, isAscii && !vouches ? bytes : null);
  }

  /** Bytes compare many times faster than text. Null unless the later ones are ASCII too. */
  private static @Nullable Replacement change(byte[] before, byte[] now) {
    int most = Math.min(before.length, now.length);
    int differs = Arrays.mismatch(before, now);
    int front = differs < 0 ? most : differs;
    int back = 0;
    for (int block : new int[] {4096, 1}) {
      while (front + back + block <= most
          && Arrays.equals(
              before,
              before.length - back - block,
              before.length - back,
              now,
              now.length - back - block,
              now.length - back)) {
        back += block;
      }
    }
    String text = new String(now, front, now.length - back - front, StandardCharsets.ISO_8859_1);
    // The first two bytes tell the encoding.
    return front >= 2 && text.chars().allMatch(c -> c < 0x80)
        ? new Replacement(front, before.length - back, text)
        : null;
  }

  /** The version that the disk has of one of the files that it was made for. */
  public ParsedFile of(LoadedFile file) {
    return Objects.requireNonNull(known.get(file.path())).file;
  }
}
