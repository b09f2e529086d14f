package dtac.mapping;

import dtac.front.load.LoadedFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Which files of a program a step may edit: those that are verified. A file is given by the name of
 * its source, which all its versions share.
 */
public final class EditableFiles {
  private final Map<String, Path> paths = new LinkedHashMap<>();
  private final Map<String, String> obstacles = new HashMap<>();
  private final List<String> editable = new ArrayList<>();
  private final List<String> roots = new ArrayList<>();

  EditableFiles(List<LoadedFile> files, Filter filter, boolean rootsOnly) {
    Set<Path> libraries =
        filter.libraries().stream()
            .map(path -> path.toAbsolutePath().normalize())
            .collect(Collectors.toSet());
    for (LoadedFile file : files) {
      String name = file.source().name();
      paths.put(name, file.path());
      if (file.root()) {
        roots.add(name);
        editable.add(name);
      } else if (file.library() != null || libraries.contains(file.path())) {
        obstacles.put(name, "is a library");
      } else if (!filter.includedFiles()) {
        obstacles.put(name, "is only included, and so is not verified");
      } else if (rootsOnly) {
        obstacles.put(name, "is included, and is not written");
      } else {
        editable.add(name);
      }
    }
  }

  /** In the order in which they were loaded. */
  public List<String> all() {
    return Collections.unmodifiableList(editable);
  }

  public boolean contains(String file) {
    return paths.containsKey(file) && !obstacles.containsKey(file);
  }

  /** Why a file may not be edited, as what follows its name in a sentence; null if it may. */
  public @Nullable String obstacle(String file) {
    return paths.containsKey(file) ? obstacles.get(file) : "is built in";
  }

  /** The file that a line number alone refers to; null if the program has several roots. */
  public @Nullable String main() {
    return roots.size() == 1 ? roots.get(0) : null;
  }

  /**
   * The files that a user may mean by a path or by its end. A path from the folder that holds all
   * editable files means just that file.
   */
  public List<String> named(String written) {
    String end = "/" + written.replace('\\', '/').replaceFirst("^(\\./)+", "");
    List<String> exact =
        paths.keySet().stream()
            .filter(
                file ->
                    file.equals(written) || (contains(file) && end.equals("/" + inFolder(file))))
            .toList();
    List<String> ending =
        paths.keySet().stream().filter(file -> ("/" + slashed(path(file))).endsWith(end)).toList();
    List<String> endingEditable = ending.stream().filter(this::contains).toList();
    return exact.size() == 1 ? exact : endingEditable.isEmpty() ? ending : endingEditable;
  }

  /** A name that means an editable file here and in any copy of the program. */
  public String shortName(String file) {
    String simple = String.valueOf(path(file).getFileName());
    return named(simple).equals(List.of(file)) ? simple : inFolder(file);
  }

  private String inFolder(String file) {
    Path folder = path(file).getParent();
    for (String other : editable) {
      while (folder != null && !path(other).startsWith(folder)) {
        folder = folder.getParent();
      }
    }
    return slashed(folder == null ? path(file) : folder.relativize(path(file)));
  }

  private Path path(String file) {
    return paths.getOrDefault(file, Path.of(""));
  }

  private static String slashed(Path path) {
    return path.toString().replace('\\', '/');
  }
}
