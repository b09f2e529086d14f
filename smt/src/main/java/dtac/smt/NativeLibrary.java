package dtac.smt;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Unpacks Z3's native code from its jar into a per-user cache, and loads it from there. */
public final class NativeLibrary {
  /** Names the cache's folder, so it must follow the dependency's version. */
  public static final String VERSION = "4.14.1";

  private static final String OS = operatingSystem();
  private static final String CPU = processor();

  private NativeLibrary() {}

  /** Why Z3 did not load, or null. The one attempt is made on first use. */
  private static final class Attempt {
    static final @Nullable String FAILURE = tryLoading();
  }

  /**
   * Loads Z3, unless that has been done. Call it before any class of the bindings is used: their
   * own failure would lose its reason.
   *
   * @throws SolverMissing at each call, if Z3 cannot run here
   */
  public static void load() {
    if (Attempt.FAILURE != null) {
      throw new SolverMissing(Attempt.FAILURE);
    }
  }

  private static @Nullable String tryLoading() {
    try {
      loadFrom(cacheFolder());
      return null;
    } catch (IOException | InvalidPathException | UnsatisfiedLinkError cacheUnusable) {
      try {
        loadFromTemporaryFolder();
        return null;
      } catch (IOException e) {
        return "it cannot be unpacked into the cache or the temporary folder ("
            + e.getMessage()
            + "); set XDG_CACHE_HOME to a folder that you may write to";
      } catch (UnsatisfiedLinkError e) {
        return SolverMissing.explain(String.valueOf(e.getMessage()));
      }
    }
  }

  private static void loadFromTemporaryFolder() throws IOException {
    Path folder = Files.createTempDirectory("dtac-z3");
    folder.toFile().deleteOnExit();
    for (String name : fileNames()) {
      folder.resolve(name).toFile().deleteOnExit();
    }
    loadFrom(folder);
  }

  private static void loadFrom(Path folder) throws IOException {
    for (Path file : unpack(folder)) {
      System.load(file.toAbsolutePath().toString());
    }
  }

  /** Adds the files that are missing or cut short, and returns all in the order of loading. */
  static Path[] unpack(Path folder) throws IOException {
    List<String> names = fileNames();
    Path[] files = new Path[names.size()];
    for (int i = 0; i < files.length; i++) {
      files[i] = folder.resolve(names.get(i));
      try (InputStream packed = open(names.get(i))) {
        if (!Files.isRegularFile(files[i]) || Files.size(files[i]) != packed.available()) {
          write(packed, folder, files[i]);
        }
      }
    }
    return files;
  }

  /** A file appears whole or not at all, however many processes write it at once. */
  private static void write(InputStream content, Path folder, Path file) throws IOException {
    Files.createDirectories(folder);
    Path partial = Files.createTempFile(folder, "unpacking", null);
    try {
      Files.copy(content, partial, StandardCopyOption.REPLACE_EXISTING);
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static InputStream open(String name) throws IOException {
    InputStream stream =
        NativeLibrary.class.getResourceAsStream(
            String.join("/", "/com/microsoft/z3", OS, CPU, name));
    if (stream == null) {
      throw new UnsatisfiedLinkError("there is no build of it for " + OS + " on " + CPU);
    }
    return stream;
  }

  private static Path cacheFolder() throws IOException {
    String configured = System.getenv(OS.equals("windows") ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    // Java's own idea of the home folder ignores HOME, which the launcher follows.
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home", ""));
    Path caches =
        configured == null || configured.isEmpty() ? Path.of(home, ".cache") : Path.of(configured);
    if (!caches.isAbsolute()) {
      throw new IOException("no home folder");
    }
    return caches.resolve("dtac").resolve(String.join("-", "z3", VERSION, OS, CPU));
  }

  private static List<String> fileNames() {
    return switch (OS) {
      case "osx" -> List.of("libz3.dylib", "libz3java.dylib");
      case "windows" ->
          CPU.equals("x86")
              ? List.of("vcruntime140.dll", "libz3.dll", "libz3java.dll")
              : List.of("vcruntime140.dll", "vcruntime140_1.dll", "libz3.dll", "libz3java.dll");
      default -> List.of("libz3.so", "libz3java.so");
    };
  }

  private static String operatingSystem() {
    String name = System.getProperty("os.name", "").toLowerCase(Locale.ROOT);
    return name.startsWith("mac") ? "osx" : name.startsWith("windows") ? "windows" : name;
  }

  private static String processor() {
    String name = System.getProperty("os.arch", "");
    return name.equals("x86_64") ? "amd64" : name;
  }
}
