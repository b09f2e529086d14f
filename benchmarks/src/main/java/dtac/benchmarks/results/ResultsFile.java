package dtac.benchmarks.results;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A results file that this process alone appends to. Thread-safe. */
public final class ResultsFile implements AutoCloseable {
  private final Path path;
  private final FileChannel channel;

  private ResultsFile(Path path, FileChannel channel) {
    this.path = path;
    this.channel = channel;
  }

  /** Goes on after the file's last whole line, or begins it with the header. */
  public static ResultsFile open(Path path, Header header) {
    try {
      Path folder = requireNonNull(path.toAbsolutePath().getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      ResultsFile file =
          new ResultsFile(
              path,
              FileChannel.open(
                  path,
                  StandardOpenOption.CREATE,
                  StandardOpenOption.READ,
                  StandardOpenOption.WRITE));
      try {
        file.resume(header);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
      return file;
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private void resume(Header header) throws IOException {
    if (!lock()) {
      throw new BenchException("another run is writing " + path);
    }
    long end = channel.size();
    ByteBuffer last = ByteBuffer.allocate(1);
    while (end > 0 && channel.read(last.clear(), end - 1) > 0 && last.get(0) != '\n') {
      end--;
    }
    channel.truncate(end).position(end);
    if (end == 0) {
      write(new GsonBuilder().disableHtmlEscaping().create().toJson(header));
    }
  }

  /**
   * The lock ends when this process closes any handle on the file, so it must not read the file.
   */
  private boolean lock() {
    try {
      return channel.tryLock() != null;
    } catch (OverlappingFileLockException held) {
      return false;
    } catch (IOException noLocks) {
      // Some file systems of clusters have none.
      return true;
    }
  }

  public synchronized void add(Result result) {
    try {
      write(result.toJson());
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }

  private void write(String line) throws IOException {
    ByteBuffer rest = UTF_8.encode(line + "\n");
    while (rest.hasRemaining()) {
      channel.write(rest);
    }
    channel.force(false);
  }

  private static BenchException unwritable(Path path, IOException cause) {
    return new BenchException("cannot write " + path, cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw unwritable(path, e);
    }
  }
}
