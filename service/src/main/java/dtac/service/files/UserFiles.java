package dtac.service.files;

import dtac.front.load.Encoding;
import dtac.front.load.Loader;
import dtac.front.source.Source;
import dtac.service.options.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads and writes the files that the user names. A failure is a {@link InputException}. */
public final class UserFiles {
  private UserFiles() {}

  /** Stops at the limit, since a pipe or a device has no size to ask for. */
  public static Source read(String path) {
    try (InputStream in = Files.newInputStream(InputPaths.path(path))) {
      byte[] bytes = in.readNBytes(Loader.MAX_BYTES + 1);
      if (bytes.length > Loader.MAX_BYTES) {
        throw new InputException(
            "cannot read " + path + ": it is larger than " + (Loader.MAX_BYTES >> 20) + " MiB");
      }
      return new Source(path, Encoding.of(bytes).decode(bytes));
    } catch (IOException e) {
      throw new InputException("cannot read " + path + ": " + explain(e));
    }
  }

  /** Writes an {@link AtomicFile}, or says why it cannot. */
  public static void write(Path target, byte[] bytes) {
    write(target, bytes, () -> {});
  }

  public static void write(Path target, byte[] bytes, AtomicFile.LastCheck check) {
    try {
      AtomicFile.write(target, bytes, check);
    } catch (IOException e) {
      throw new InputException("cannot write " + target + ": " + explain(e));
    }
  }

  public static void makeFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new InputException("cannot write " + folder + ": " + explain(e));
    }
  }

  static boolean areSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException oneIsMissing) {
      return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }
  }

  public static String explain(Exception e) {
    if (e instanceof NoSuchFileException) {
      return "no such file";
    } else if (e instanceof AccessDeniedException) {
      return "permission denied";
    } else if (e instanceof FileSystemException failure) {
      return failure.getReason() != null ? failure.getReason() : "a file is in the way";
    }
    return String.valueOf(e.getMessage());
  }
}
