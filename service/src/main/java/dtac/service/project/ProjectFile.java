package dtac.service.project;

import static java.util.Objects.requireNonNull;

import dtac.front.load.Fence;
import dtac.service.options.DafnyOption;
import dtac.service.options.DafnyOptions;
import dtac.service.options.InputException;
import dtac.service.options.Notice;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import dtac.tactics.language.Words;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A {@code dfyconfig.toml}, together with its bases. */
public final class ProjectFile {
  public static final String NAME = "dfyconfig.toml";

  private static final List<String> KEYS = List.of("includes", "excludes", "base", "options");
  private static final int MAX_BASES = 100;

  private final Path path;
  private final Fence fence;
  private final Set<Path> seen = new HashSet<>();
  private final List<Notice> notices = new ArrayList<>();
  private final FilePatterns patterns;
  private Settings settings = Settings.NONE;
  private boolean statesIncludes;

  /**
   * The files of a project, spelled in the manner of its own path.
   *
   * @param archives the {@code .doo} files that its patterns match
   * @param notices about the project file and its patterns
   */
  public record Contents(List<Path> sources, List<Path> archives, List<Notice> notices) {}

  private ProjectFile(Path path, Fence fence) {
    this.fence = fence;
    this.path = path;
    this.patterns = add(path);
    if (!statesIncludes && patterns.includes().isEmpty()) {
      patterns.includes().put(FilePatterns.absolute("**/*.dfy", folderOf(path)), "");
    }
  }

  public static ProjectFile read(Path path) {
    return read(path, Fence.NONE);
  }

  /** One whose bases and patterns must stay inside a fence, as it must itself. */
  public static ProjectFile read(Path path, Fence fence) {
    return new ProjectFile(path, fence);
  }

  /**
   * The nearest in the folders above a file that has it among its files; the file need not exist.
   */
  public static @Nullable ProjectFile of(Path file) {
    return of(file, Fence.NONE);
  }

  /** The same, among the folders inside a fence. */
  public static @Nullable ProjectFile of(Path file, Fence fence) {
    Path absolute = file.toAbsolutePath().normalize();
    for (Path folder = absolute.getParent(); folder != null; folder = folder.getParent()) {
      Path candidate = folder.resolve(NAME);
      if (fence.allows(folder) && Files.isRegularFile(candidate)) {
        ProjectFile project = read(spelledLike(file, candidate), fence);
        if (project.patterns.files().contains(absolute)) {
          return project;
        }
      }
    }
    return null;
  }

  public Path path() {
    return path;
  }

  /** Its libraries are paths from the working folder. */
  public Settings settings() {
    return settings;
  }

  /** Searches the folders. */
  public Contents contents() {
    FileSet.Found found = patterns.files().search(fence);
    Contents contents =
        new Contents(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(notices));
    for (Path absolute : found.files()) {
      Path file = spelledLike(path, absolute);
      if (FileSet.isSource(file)) {
        contents.sources.add(file);
      } else if (FileSet.hasExtension(file, ".doo")) {
        contents.archives.add(file);
      } else if (FileSet.hasExtension(file, ".dbin")
          || (FileSet.hasExtension(file, ".toml")
              && !absolute.equals(path.toAbsolutePath().normalize()))) {
        throw new InputException(
            path + ": its includes match " + file + ", which cannot be a source file");
      }
    }
    List<String> descriptions = patterns.descriptions();
    for (int i = 0; i < descriptions.size(); i++) {
      if (!found.used().get(i) && !descriptions.get(i).isEmpty()) {
        contents.notices.add(Notice.advice(descriptions.get(i)));
      }
    }
    return contents;
  }

  private FilePatterns add(Path file) {
    boolean outermost = seen.isEmpty();
    if (!seen.add(file.toAbsolutePath().normalize()) || seen.size() > MAX_BASES) {
      throw new InputException("the project " + file + " is its own base");
    }
    TomlFile toml = TomlFile.read(FileSet.requireInside(file, fence));
    toml.requireKeysAmong(KEYS);
    statesIncludes |= outermost && toml.strings("includes") != null;
    FilePatterns own =
        new FilePatterns(patterns(toml, "includes", file), patterns(toml, "excludes", file));
    String base = toml.string("base");
    FilePatterns all =
        base == null ? own : own.over(add(file.resolveSibling(portable(base)).normalize()));
    toml.options().values().forEach((name, values) -> set(name, values, toml, file));
    return all;
  }

  private static Map<String, String> patterns(TomlFile toml, String key, Path file) {
    Map<String, String> patterns = new LinkedHashMap<>();
    List<String> written = toml.strings(key);
    for (String pattern : written == null ? List.<String>of() : written) {
      String problem = key.equals("excludes") ? "excludes nothing" : "matches no Dafny file";
      String hint =
          key.equals("includes")
                  && !pattern.isEmpty()
                  && new File(folderOf(file).toFile(), pattern).isDirectory()
              ? "; for the files of that folder, write " + pattern.replaceFirst("/*$", "/**/*.dfy")
              : "";
      patterns.put(
          FilePatterns.absolute(pattern, folderOf(file)),
          toml.at(key) + "the pattern '" + pattern + "' " + problem + hint);
    }
    return patterns;
  }

  private void set(String name, List<String> values, TomlFile toml, Path file) {
    DafnyOption option = DafnyOptions.named(name);
    String at = toml.at("options", name);
    if (name.equals("cache")) {
      // A project that came with its own verdicts could have any program accepted.
      throw new InputException(at + "only the command line can give --cache");
    } else if (name.equals("library")) {
      settings = settings.with(name, values.stream().map(value -> library(value, file)).toList());
    } else if (option != null || name.equals("show-snippets")) {
      try {
        new OptionValues(Settings.NONE.with(name, values)).check();
      } catch (InputException e) {
        throw new InputException(at + e.getMessage());
      }
      settings = settings.with(name, values);
    } else if (!DafnyOptions.isOfOtherCommand(name)) {
      String hint =
          Words.suggestion(name, DafnyOptions.all().stream().map(DafnyOption::name).toList());
      notices.add(Notice.advice(at + "'" + name + "' is not an option of Dafny's" + hint));
    }
  }

  /** Dafny looks for a base's library beside the outermost project; beside the base will do too. */
  private String library(String written, Path file) {
    Path outer = path.resolveSibling(portable(written)).normalize();
    Path own = file.resolveSibling(portable(written)).normalize();
    String chosen = (Files.exists(outer) || !Files.exists(own) ? outer : own).toString();
    return chosen.isEmpty() ? "." : chosen;
  }

  private static Path portable(String written) {
    return path(written.replace('\\', '/'));
  }

  /** An empty name is most likely an unset variable, and must not stand for the working folder. */
  public static Path path(String name) {
    if (name.isEmpty()) {
      throw new InputException("the name of a file or folder is empty");
    }
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new InputException("'" + name + "' is not a valid path: " + e.getReason());
    }
  }

  private static Path folderOf(Path file) {
    return requireNonNull(file.toAbsolutePath().normalize().getParent());
  }

  /** Relative to the working folder if the model is. */
  private static Path spelledLike(Path model, Path absolute) {
    Path here = Path.of("").toAbsolutePath();
    return model.isAbsolute() || !absolute.startsWith(requireNonNull(here.getRoot()))
        ? absolute
        : here.relativize(absolute);
  }
}
