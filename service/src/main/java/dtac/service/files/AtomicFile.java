package dtac.service.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import org.jspecify.annotations.Nullable;

/** Writes a file in one move: whatever happens, it holds all its old bytes or all the new ones. */
public final class AtomicFile {
  private static final int MOST_LINKS = 40;

  /** May stop the move, once the new bytes are on the disk. */
  public interface LastCheck {
    void run() throws IOException;
  }

  private final Path target;
  private final byte[] bytes;

  /** Both are null for a device or a pipe. */
  private @Nullable Path file;

  private @Nullable Path temporary;
  private byte @Nullable [] old;

  private AtomicFile(Path target, byte[] bytes) {
    this.target = target;
    this.bytes = bytes;
  }

  /** A link stays a link, and a file keeps its permissions. A device or a pipe is written to. */
  static void write(Path target, byte[] bytes, LastCheck check) throws IOException {
    AtomicFile staged = stage(target, bytes);
    try {
      check.run();
      staged.replace();
    } finally {
      staged.discard();
    }
  }

  /** Puts the new bytes on the disk beside the file. The caller must {@link #discard} them. */
  static AtomicFile stage(Path target, byte[] bytes) throws IOException {
    AtomicFile staged = new AtomicFile(target, bytes);
    if (Files.isDirectory(target)) {
      throw new IOException("Is a directory");
    }
    try {
      if (!Files.exists(target) || Files.isRegularFile(target)) {
        staged.writeBeside(behindLinks(target));
      }
      return staged;
    } catch (IOException e) {
      staged.discard();
      throw e;
    }
  }

  private void writeBeside(Path real) throws IOException {
    if (Files.exists(real) && isReadOnly(real)) {
      throw new IOException("it is read-only");
    }
    Path folder = requireNonNull(real.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path beside =
        folder.resolve(".dtac-" + ProcessHandle.current().pid() + "-" + System.nanoTime());
    try (FileChannel channel =
        FileChannel.open(beside, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      file = real;
      temporary = beside;
      if (Files.exists(real) && isPosix(real)) {
        copyAccess(real, beside);
      }
      ByteBuffer rest = ByteBuffer.wrap(bytes);
      while (rest.hasRemaining()) {
        channel.write(rest);
      }
      channel.force(true);
    }
  }

  Path target() {
    return target;
  }

  /** Lets {@link #restore} take back the replacement that follows. */
  void rememberOld() throws IOException {
    old = file != null && Files.exists(file) ? Files.readAllBytes(file) : null;
  }

  void replace() throws IOException {
    if (temporary == null) {
      Files.write(target, bytes);
    } else {
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  void restore() throws IOException {
    if (old != null) {
      write(target, old, () -> {});
    } else if (file != null) {
      Files.delete(file);
    }
  }

  /** Drops the new bytes, unless they have replaced the file. */
  void discard() {
    try {
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException ignored) {
      // What stays behind is hidden, and is no program.
    }
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path behindLinks(Path path) throws IOException {
    Path file = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(file); links++) {
      if (links == MOST_LINKS) {
        throw new IOException("its links form a loop");
      }
      file = file.resolveSibling(Files.readSymbolicLink(file));
    }
    return file;
  }

  /** A move asks only for the folder's permissions, and the superuser may write to anything. */
  private static boolean isReadOnly(Path file) throws IOException {
    return !Files.isWritable(file)
        || (isPosix(file)
            && !Files.getPosixFilePermissions(file).contains(PosixFilePermission.OWNER_WRITE));
  }

  private static boolean isPosix(Path file) {
    return Files.getFileAttributeView(file, PosixFileAttributeView.class) != null;
  }

  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    view.setPermissions(old.permissions());
    try {
      view.setGroup(old.group());
      view.setOwner(old.owner());
    } catch (FileSystemException ignored) {
      // Only the superuser may give a file away.
    }
  }
}
