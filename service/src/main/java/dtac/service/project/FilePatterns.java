package dtac.service.project;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The {@code includes} and {@code excludes} of a project. Each maps the absolute form of a pattern
 * to the words with which a message names it.
 */
record FilePatterns(Map<String, String> includes, Map<String, String> excludes) {
  /** With slashes, and without {@code .} and {@code ..}. Not a path: Windows has no {@code *}. */
  static String absolute(String written, Path folder) {
    String pattern = written.replace('\\', '/');
    boolean isAbsolute = pattern.startsWith("/") || pattern.matches("[A-Za-z]:/.*");
    String start = isAbsolute ? "" : folder.toString().replace(File.separatorChar, '/') + "/";
    List<String> names = new ArrayList<>();
    for (String name : (start + pattern + (pattern.endsWith("/") ? "**" : "")).split("/", -1)) {
      if (name.equals("..")) {
        names.subList(Math.max(1, names.size() - 1), names.size()).clear();
      } else if (names.isEmpty() || !(name.isEmpty() || name.equals("."))) {
        names.add(name);
      }
    }
    return String.join("/", names);
  }

  /** A project undoes a pattern of its base by giving the very same one in the other list. */
  FilePatterns over(FilePatterns base) {
    FilePatterns both =
        new FilePatterns(new LinkedHashMap<>(includes), new LinkedHashMap<>(excludes));
    inherit(base.includes, both.includes, both.excludes);
    inherit(base.excludes, both.excludes, both.includes);
    return both;
  }

  private static void inherit(
      Map<String, String> from, Map<String, String> into, Map<String, String> opposite) {
    from.forEach(
        (pattern, words) -> {
          if (!opposite.containsKey(pattern)) {
            into.putIfAbsent(pattern, words);
          }
        });
  }

  /** As in Dafny, the search starts in the folder that all patterns share, letter for letter. */
  FileSet files() {
    List<String> all = new ArrayList<>(includes.keySet());
    all.addAll(excludes.keySet());
    String first = all.isEmpty() ? "/" : all.get(0) + "*";
    int shared = all.isEmpty() ? 1 : first.indexOf('*');
    for (String pattern : all) {
      while (!pattern.regionMatches(0, first, 0, shared)) {
        shared--;
      }
    }
    int length = first.lastIndexOf('/', shared - 1) + 1;
    List<String> relative = all.stream().map(pattern -> pattern.substring(length)).toList();
    return new FileSet(
        ProjectFile.path(first.substring(0, length)),
        relative.subList(0, includes.size()),
        relative.subList(includes.size(), all.size()));
  }

  /** The words for each, numbered as a {@link FileSet} numbers them. */
  List<String> descriptions() {
    List<String> all = new ArrayList<>(includes.values());
    all.addAll(excludes.values());
    return all;
  }
}
