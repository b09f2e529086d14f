package dtac.cli;

import dtac.front.load.Encoding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.PatternSyntaxException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlInvalidTypeException;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Reads a {@code dfyconfig.toml}. Its paths are relative to it, and it overrides its base. */
final class ProjectFile {
  private static final List<String> KEYS = List.of("includes", "excludes", "base", "options");

  private final Set<Path> seen = new LinkedHashSet<>();
  private final Set<Path> files = new LinkedHashSet<>();
  private final Map<String, String> options = new LinkedHashMap<>();

  private final List<String> libraries = new ArrayList<>();

  private ProjectFile() {}

  static Inputs read(Path path) {
    ProjectFile project = new ProjectFile();
    project.add(path, true);
    if (project.files.isEmpty()) {
      throw new UsageException("the project " + path + " has no .dfy file");
    }
    return new Inputs(List.copyOf(project.files), project.options, project.libraries);
  }

  private void add(Path path, boolean outermost) {
    if (!seen.add(path.toAbsolutePath().normalize())) {
      throw new UsageException("the project " + path + " is its own base");
    }
    TomlTable table = parse(path);
    try {
      String base = table.getString("base");
      if (base != null) {
        add(path.resolveSibling(Inputs.path(base)), false);
      }
      List<String> includes = strings(table, "includes");
      boolean byDefault = outermost && files.isEmpty() && !table.contains("includes");
      for (String pattern : byDefault ? List.of("**/*.dfy") : includes) {
        files.addAll(matching(path, pattern));
      }
      for (String pattern : strings(table, "excludes")) {
        matching(path, pattern).forEach(files::remove);
      }
      TomlTable given = table.getTableOrEmpty("options");
      given.entrySet().forEach(option -> options.put(option.getKey(), text(option.getValue())));
      options.remove("library");
      for (String library :
          given.isString("library")
              ? List.of(given.getString("library", () -> ""))
              : strings(given, "library")) {
        libraries.add(path.resolveSibling(Inputs.path(library)).toString());
      }
    } catch (TomlInvalidTypeException | PatternSyntaxException e) {
      throw new UsageException(path + ": " + e.getMessage());
    }
  }

  private static TomlTable parse(Path path) {
    byte[] bytes;
    try {
      bytes = Files.readAllBytes(path);
    } catch (IOException e) {
      String reason = e instanceof NoSuchFileException ? " not found" : " cannot be read";
      throw new UsageException("file " + path + reason);
    }
    TomlParseResult table = Toml.parse(Encoding.of(bytes).decode(bytes));
    if (table.hasErrors()) {
      TomlParseError error = table.errors().get(0);
      String at = "(" + error.position().line() + "," + (error.position().column() - 1) + "): ";
      throw new UsageException(path + at + error.getMessage());
    }
    for (String key : table.keySet()) {
      if (!KEYS.contains(key)) {
        throw new UsageException(path + ": unknown key '" + key + "'; a project has " + KEYS);
      }
    }
    return table;
  }

  private static String text(Object value) {
    return String.valueOf(value instanceof TomlArray array ? array.toList() : value);
  }

  private static List<String> strings(TomlTable table, String key) {
    TomlArray array = table.getArrayOrEmpty(key);
    List<String> strings = new ArrayList<>();
    for (int i = 0; i < array.size(); i++) {
      strings.add(array.getString(i));
    }
    return strings;
  }

  /** The files of a glob. A path without wildcards stands for itself, whether it exists or not. */
  private static List<Path> matching(Path project, String written) {
    String pattern = written.replace('\\', '/');
    int wildcard = pattern.indexOf('*');
    int split = wildcard < 0 ? pattern.length() : pattern.lastIndexOf('/', wildcard) + 1;
    String fixed = split == 0 ? "." : pattern.substring(0, split);
    Path start = project.resolveSibling(Inputs.path(fixed)).normalize();
    if (!Files.isDirectory(start)) {
      return wildcard < 0 ? List.of(start) : List.of();
    }
    // Dafny's "**/" also matches no folder at all.
    String glob = wildcard < 0 ? "**" : pattern.substring(split).replace("**/", "{,**/}");
    PathMatcher matcher = start.getFileSystem().getPathMatcher("glob:" + glob);
    return Inputs.dafnyFilesIn(start).stream()
        .filter(file -> matches(matcher, start.relativize(file)))
        .toList();
  }

  /** {@code *.dfy} also stands for {@code A.DFY}. */
  private static boolean matches(PathMatcher matcher, Path file) {
    String plain = file.toString().replaceFirst("(?i)\\.dfy$", ".dfy");
    return matcher.matches(file)
        || (!plain.equals(file.toString()) && matcher.matches(Path.of(plain)));
  }
}
