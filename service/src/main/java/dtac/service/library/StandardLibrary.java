package dtac.service.library;

import dtac.service.options.InputException;
import dtac.service.options.Settings;
import dtac.service.project.FileSet;
import dtac.service.project.ProjectFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Where Dafny's standard library is, given the variables of the environment. */
public record StandardLibrary(Map<String, String> environment) {
  public static final String INSTALL_COMMAND = "install-std";

  public static final String MAIN = "DafnyStandardLibraries.doo";

  /** The modules that each target language implements in its own way, in their neutral form. */
  public static final String NO_TARGET = "DafnyStandardLibraries-notarget.doo";

  /** The archives do not record these, and the sources must mean what the archives do. */
  private static final List<String> TYPE_SYSTEM =
      List.of("type-system-refresh", "general-traits", "general-newtypes");

  private static final String VARIABLE = "DTAC_STANDARD_LIBRARIES";

  /**
   * The library in one of its two forms.
   *
   * @param settings those of the sources
   */
  public record Found(Path folder, List<Path> archives, List<Path> sources, Settings settings) {}

  /** Where the {@link Installer} puts it. */
  public Path installFolder() {
    String data = variable("XDG_DATA_HOME");
    data = data.isEmpty() ? variable("LOCALAPPDATA") : data;
    String home = variable("HOME").isEmpty() ? System.getProperty("user.home") : variable("HOME");
    return ProjectFile.path(data.isEmpty() ? home + "/.local/share" : data)
        .resolve("dtac/standard-libraries-4.11.0");
  }

  /** The folder that the environment names, or else that of the installed copy. */
  public Path folder() {
    String chosen = variable(VARIABLE);
    return chosen.isEmpty() ? installFolder() : ProjectFile.path(chosen);
  }

  /**
   * The copy that the environment names, or else the installed one.
   *
   * @throws InputException if it is not there
   */
  public Found find() {
    String chosen = variable(VARIABLE);
    Path folder = folder();
    if (Files.exists(folder.resolve(MAIN))) {
      List<Path> archives = List.of(folder.resolve(MAIN), folder.resolve(NO_TARGET));
      return new Found(
          folder, archives.stream().filter(Files::exists).toList(), List.of(), Settings.NONE);
    }
    if (chosen.isEmpty()) {
      throw new InputException(
          "--standard-libraries needs Dafny's standard library; install it with 'dtac "
              + INSTALL_COMMAND
              + "', or set "
              + VARIABLE
              + " to its folder");
    }
    Found found = sources(folder);
    if (found.sources.isEmpty()) {
      throw new InputException(
          VARIABLE
              + " is "
              + folder
              + ", which has neither "
              + MAIN
              + " nor the library's sources; mend it, or unset it and run 'dtac "
              + INSTALL_COMMAND
              + "'");
    }
    return found;
  }

  /** A file of {@code TargetSpecific} has in its name the targets that it is for. */
  private static Found sources(Path folder) {
    Path targets = folder.resolve("TargetSpecific").normalize();
    List<Path> sources = new ArrayList<>(FileSet.dafnyFilesIn(folder));
    sources.removeIf(
        file ->
            file.startsWith(targets) && !targets.relativize(file).toString().contains("-notarget"));
    Path project = folder.resolve(ProjectFile.NAME);
    Settings settings =
        Files.exists(project) ? ProjectFile.read(project).settings() : Settings.NONE;
    return new Found(folder, List.of(), sources, settings.without(TYPE_SYSTEM::contains));
  }

  private String variable(String name) {
    return environment.getOrDefault(name, "");
  }
}
