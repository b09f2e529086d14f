package dtac.service.cache;

import dtac.front.load.Encoding;
import dtac.front.load.Fence;
import dtac.front.load.Loader;
import dtac.front.source.Source;
import dtac.service.cache.store.Shelf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files that a process has seen. It reads each once, however many programs have it.
 * Thread-safe.
 */
final class KnownFiles {
  private final Shelf shelf;
  private final Fence fence;
  private final Map<String, KnownFile> versions = new ConcurrentHashMap<>();
  private final Map<String, Optional<KnownFile>> onDisk = new ConcurrentHashMap<>();
  private final Map<String, KnownFile> lastLoaded = new ConcurrentHashMap<>();
  private final Map<String, Path> identities = new ConcurrentHashMap<>();

  KnownFiles(Shelf shelf, Fence fence) {
    this.shelf = shelf;
    this.fence = fence;
  }

  KnownFile version(String name, String digest) {
    return versions.computeIfAbsent(digest + name, unused -> new KnownFile(name, digest, shelf));
  }

  /** The version that a workspace has read. */
  KnownFile loaded(Source source) {
    KnownFile last = lastLoaded.get(source.name());
    if (last == null || !last.source().text().equals(source.text())) {
      last = with(source.name(), source.text());
      lastLoaded.put(source.name(), last);
    }
    return last;
  }

  private KnownFile with(String name, String text) {
    return version(name, Shelf.digest(text)).having(text);
  }

  /** Throws {@link Doubt} unless it is a plain file that the loader would read. */
  KnownFile onDisk(String name) {
    return Doubt.unlessKnown(onDisk.computeIfAbsent(name, this::read).orElse(null));
  }

  private Optional<KnownFile> read(String name) {
    Path path = Path.of(name);
    try {
      if (!fence.allows(path)
          || !Files.isRegularFile(path)
          || Files.size(path) > Loader.MAX_BYTES) {
        return Optional.empty();
      }
      byte[] bytes = Files.readAllBytes(path);
      return Optional.of(with(name, Encoding.of(bytes).decode(bytes)));
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** The same for all paths to one file. */
  Path identity(String name) {
    return identities.computeIfAbsent(name, unused -> Loader.identity(Path.of(name)));
  }
}
