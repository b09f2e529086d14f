package dtac.service.versions;

import dtac.service.Project;
import dtac.service.options.InputException;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;

/** Names for versions that are on no disk. Only the recently used ones are kept. Thread-safe. */
public final class VersionHandles {
  private static final int MOST_VERSIONS = 200;

  /** So that a handle from another process is unknown here, and names no other version. */
  private final String issuer = UUID.randomUUID().toString().substring(0, 4);

  private final AtomicInteger count = new AtomicInteger();
  private final Map<String, Kept> kept = RecentlyUsed.map(MOST_VERSIONS);

  private record Kept(Path path, Project project) {}

  /** Keeps the current version of the program at a path. */
  public String keep(Path path, Project project) {
    String handle = "v" + count.incrementAndGet() + "-" + issuer;
    kept.put(handle, new Kept(path, project.fork()));
    return handle;
  }

  /** A project at that version, which the caller may change. */
  public Project open(Path path, String handle) {
    Kept version = kept.get(handle);
    if (version == null) {
      throw new InputException(
          "the version '"
              + handle
              + "' is unknown or no longer kept; leave 'version' out to start from the files");
    }
    if (!version.path.equals(path)) {
      throw new InputException(
          "the version '" + handle + "' is one of " + version.path + "; give that path with it");
    }
    return version.project.fork();
  }
}
