package dtac.front.load;

import dtac.front.source.Source;
import dtac.front.source.Span;
import dtac.front.source.UnsupportedException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The limits on the files of one program. Passing one throws {@link UnsupportedException}. */
final class LoadLimits {
  static final int MAX_MEGABYTES = 16;
  static final int MAX_INCLUDES = 10_000;
  static final int MAX_DEPTH = 500;

  static final int MAX_BYTES = MAX_MEGABYTES << 20;

  private int bytes;
  private int includes;
  private int depth;

  /** The loading of an included file, with those that it includes. */
  interface Visit {
    void run() throws IOException;
  }

  /** Stops at the limit, since a pipe or a device has no size to ask for. */
  byte[] read(Path path) throws IOException {
    if (Files.isRegularFile(path) && Files.size(path) <= MAX_BYTES - bytes) {
      byte[] whole = Files.readAllBytes(path);
      count(path, whole.length);
      return whole;
    }
    try (InputStream in = Files.newInputStream(path)) {
      byte[] content = in.readNBytes(MAX_BYTES - bytes + 1);
      count(path, content.length);
      return content;
    }
  }

  /** Counts a text that does not come from {@link #read}. */
  void count(Path path, int length) {
    if (length > MAX_BYTES - bytes) {
      throw new UnsupportedException(
          new Span(new Source(path.toString(), ""), 0, 0, 0),
          "a program of more than " + MAX_MEGABYTES + " MiB");
    }
    bytes += length;
  }

  /** Follows an include of a file that has not been loaded yet. */
  void include(Span place, Visit visit) throws IOException {
    if (++includes > MAX_INCLUDES) {
      throw new UnsupportedException(place, "more than " + MAX_INCLUDES + " included files");
    }
    if (depth == MAX_DEPTH) {
      throw new UnsupportedException(place, "includes nested deeper than " + MAX_DEPTH + " files");
    }
    depth++;
    try {
      visit.run();
    } finally {
      depth--;
    }
  }
}
