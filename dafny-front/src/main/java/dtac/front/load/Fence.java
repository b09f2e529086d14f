package dtac.front.load;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The folders in which files may be read. Links are followed before a path is judged. */
public final class Fence {
  /** Lets every path through. */
  public static final Fence NONE = new Fence(null);

  /** Real paths; null for no limit. */
  private final @Nullable List<Path> folders;

  /** A path leads outside. It does not tell whether a file is there. */
  public static final class Crossed extends IOException {
    private static final long serialVersionUID = 1L;

    private Crossed() {
      super(REASON);
    }
  }

  /** What a message says after the name of such a path. */
  public static final String REASON = "is outside the folders that dtac was started with";

  private Fence(@Nullable List<Path> folders) {
    this.folders = folders;
  }

  public static Fence around(List<Path> folders) {
    return new Fence(folders.stream().map(Fence::real).toList());
  }

  /** The path need not exist. */
  public boolean allows(Path path) {
    return folders == null || folders.stream().anyMatch(real(path)::startsWith);
  }

  void require(Path path) throws Crossed {
    if (!allows(path)) {
      throw new Crossed();
    }
  }

  /** With the links resolved in as much of it as exists. */
  private static Path real(Path path) {
    Path whole = path.toAbsolutePath();
    try {
      return whole.toRealPath();
    } catch (IOException missing) {
      Path parent = whole.getParent();
      return parent == null ? whole : real(parent).resolve(whole.getFileName()).normalize();
    }
  }
}
