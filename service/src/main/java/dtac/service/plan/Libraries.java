package dtac.service.plan;

import dtac.front.LanguageOptions;
import dtac.front.load.Fence;
import dtac.front.load.LibraryFile;
import dtac.service.library.Archives;
import dtac.service.library.Compatibility;
import dtac.service.library.DooFile;
import dtac.service.library.StandardLibrary;
import dtac.service.options.Notice;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import dtac.service.project.FileSet;
import dtac.service.project.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Gathers the libraries of one program. */
final class Libraries {
  /** Sources that are taken on trust, under the client's options. */
  final List<Path> plain = new ArrayList<>();

  final List<LibraryFile> checked = new ArrayList<>();
  final List<Plan> toVerify = new ArrayList<>();
  final List<Notice> notices = new ArrayList<>();

  private final Settings client;
  private final Archives archives;
  private final Fence fence;
  private final BiFunction<ProjectFile, Settings, Plan> planner;
  private final Set<Path> seen = new HashSet<>();

  Libraries(
      Settings client,
      Archives archives,
      Fence fence,
      BiFunction<ProjectFile, Settings, Plan> planner) {
    this.fence = fence;
    this.client = client;
    this.archives = archives;
    this.planner = planner;
  }

  /** The paths in a value of {@code --library}: one, or several with commas between. */
  static List<Path> listed(String value) {
    return Files.exists(ProjectFile.path(value))
        ? List.of(ProjectFile.path(value))
        : Stream.of(value.split(",", -1)).map(name -> ProjectFile.path(name.strip())).toList();
  }

  void add(Path path) {
    if (!seen.add(identity(FileSet.requireInside(path, fence)))) {
      return;
    }
    if (FileSet.hasExtension(path, ".doo")) {
      Archives.Archive archive = archives.read(path);
      addArchive(archive.file(), archive.isStandard());
    } else if (Planner.isProject(path)) {
      addProject(ProjectFile.read(path, fence));
    } else {
      addSources(path);
    }
  }

  void addStandard(StandardLibrary.Found found) {
    for (Path path : found.archives()) {
      if (seen.add(identity(path))) {
        addArchive(archives.read(path).file(), true);
      }
    }
    if (!found.sources().isEmpty()) {
      notices.addAll(Compatibility.check(found.folder(), client, found.settings()));
      LanguageOptions language = languageOf(found.settings());
      found.sources().forEach(file -> checked.add(new LibraryFile(file, null, language, true)));
    }
  }

  private void addArchive(DooFile archive, boolean isStandard) {
    notices.addAll(Compatibility.check(archive.path(), client, archive.settings()));
    if (archive.settings().isOn("no-verify")) {
      notices.add(
          Notice.advice(
              archive.path() + " was built with --no-verify, so nothing in it is proved"));
    }
    checked.add(
        new LibraryFile(
            archive.path(), archive.program(), languageOf(archive.settings()), isStandard));
  }

  /** The dialect is dtac's own option, so what Dafny has built is never in the old one. */
  private LanguageOptions languageOf(Settings built) {
    return new OptionValues(Compatibility.inherit(client.without("dialect"::equals), built))
        .language();
  }

  private void addProject(ProjectFile project) {
    notices.addAll(Compatibility.check(project.path(), client, project.settings()));
    // The client relies on all of it, so no filter may spare a part.
    Settings settings =
        Compatibility.inherit(client, project.settings())
            .without(name -> name.startsWith("filter-"));
    Plan plan = planner.apply(project, settings);
    for (Path file : plan.roots()) {
      checked.add(new LibraryFile(file, null, plan.options().language(), false));
    }
    plan.notices().stream()
        .filter(notice -> notice.level() == Notice.Level.ADVICE)
        .forEach(notices::add);
    if (!client.isOn("dont-verify-dependencies")) {
      toVerify.add(plan);
    }
  }

  private void addSources(Path path) {
    List<Path> files = Files.isDirectory(path) ? FileSet.dafnyFilesIn(path, fence) : List.of(path);
    if (files.isEmpty()) {
      notices.add(Notice.advice("the library folder " + path + " has no .dfy file"));
    } else if (Files.exists(path) && !client.isOn("dont-verify-dependencies")) {
      notices.add(
          Notice.warning(
              "the library "
                  + path
                  + " is trusted without being verified; give its project file or its .doo file instead, or --dont-verify-dependencies"));
    }
    plain.addAll(files);
  }

  /** The same for all paths to one file. */
  static Path identity(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException missing) {
      return path.toAbsolutePath().normalize();
    }
  }
}
