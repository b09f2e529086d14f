package dtac.cli.plan;

import dtac.cli.library.Compatibility;
import dtac.cli.library.DooFile;
import dtac.cli.library.Release;
import dtac.cli.library.StandardLibrary;
import dtac.cli.options.Notice;
import dtac.cli.options.OptionValues;
import dtac.cli.options.Settings;
import dtac.cli.project.FileSet;
import dtac.cli.project.ProjectFile;
import dtac.front.LanguageOptions;
import dtac.front.load.LibraryFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;

/** Gathers the libraries of one program. */
final class Libraries {
  /** Sources that are taken on trust, under the client's options. */
  final List<Path> plain = new ArrayList<>();

  final List<LibraryFile> checked = new ArrayList<>();
  final List<Plan> toVerify = new ArrayList<>();
  final List<Notice> notices = new ArrayList<>();

  private final Settings client;
  private final BiFunction<ProjectFile, Settings, Plan> planner;
  private final Set<Path> seen = new HashSet<>();

  Libraries(Settings client, BiFunction<ProjectFile, Settings, Plan> planner) {
    this.client = client;
    this.planner = planner;
  }

  /** A value of {@code --library}: a path, or several with commas between. */
  void addListed(String value) {
    if (Files.exists(ProjectFile.path(value))) {
      add(ProjectFile.path(value));
      return;
    }
    for (String name : value.split(",", -1)) {
      add(ProjectFile.path(name.strip()));
    }
  }

  void add(Path path) {
    if (!seen.add(identity(path))) {
      return;
    }
    if (FileSet.hasExtension(path, ".doo")) {
      DooFile archive = DooFile.read(path);
      addArchive(archive, Release.DAFNY_4_11.has(path));
    } else if (Planner.isProject(path)) {
      addProject(ProjectFile.read(path));
    } else {
      addSources(path);
    }
  }

  void addStandard(StandardLibrary.Found found) {
    for (Path path : found.archives()) {
      if (seen.add(identity(path))) {
        addArchive(DooFile.read(path), true);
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
    List<Path> files = Files.isDirectory(path) ? FileSet.dafnyFilesIn(path) : List.of(path);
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
