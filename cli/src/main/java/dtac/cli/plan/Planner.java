package dtac.cli.plan;

import dtac.cli.library.StandardLibrary;
import dtac.cli.options.DafnyOption;
import dtac.cli.options.DafnyOptions;
import dtac.cli.options.InputException;
import dtac.cli.options.Notice;
import dtac.cli.options.OptionValues;
import dtac.cli.options.Settings;
import dtac.cli.project.FileSet;
import dtac.cli.project.ProjectFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the plan for one command line. Bad input throws {@link InputException}. */
public final class Planner {
  private final StandardLibrary standard;
  private final @Nullable Path cache;

  /** The library projects that are being planned, and those that are done. */
  private final Set<Path> entered = new HashSet<>();

  private final Map<List<Object>, Plan> planned = new HashMap<>();

  public Planner(StandardLibrary standard, @Nullable Path cache) {
    this.standard = standard;
    this.cache = cache;
  }

  /**
   * The arguments are files and project files. A later project's options override an earlier one's.
   */
  public Plan plan(List<Path> arguments, Settings given) {
    if (given.isOn("relax-definite-assignment") && given.isOn("enforce-determinism")) {
      throw new InputException("--relax-definite-assignment cannot go with --enforce-determinism");
    }
    List<Path> files = arguments.stream().filter(path -> !isProject(path)).toList();
    List<Notice> notices = new ArrayList<>();
    List<ProjectFile> projects =
        arguments.stream().filter(Planner::isProject).distinct().map(ProjectFile::read).toList();
    if (projects.isEmpty() && given.isOn("find-project") && !files.isEmpty()) {
      projects = Stream.ofNullable(ProjectFile.of(files.get(0))).toList();
    }
    Settings settings = Settings.NONE;
    for (ProjectFile project : projects) {
      // The input is the caller's to give.
      Settings stated = project.settings().without("stdin"::equals);
      settings = settings.then(stated);
      for (DafnyOption option : DafnyOptions.all()) {
        String value = stated.get(option.name());
        Notice note =
            value == null || given.get(option.name()) != null ? null : option.note(value, false);
        if (note != null) {
          notices.add(note);
        }
      }
      if (!project.path().endsWith(ProjectFile.NAME)) {
        notices.add(
            Notice.warning(
                project.path() + ": an editor finds only project files named " + ProjectFile.NAME));
      }
    }
    return plan(files, projects, settings.then(given), notices);
  }

  private Plan plan(
      List<Path> files, List<ProjectFile> projects, Settings settings, List<Notice> notices) {
    List<Path> all = new ArrayList<>(files);
    for (ProjectFile project : projects) {
      ProjectFile.Contents contents = project.contents();
      all.addAll(contents.sources());
      all.addAll(contents.archives());
      notices.addAll(contents.notices());
      if (all.isEmpty() && !settings.isOn("stdin")) {
        StringBuilder message =
            new StringBuilder("the project " + project.path() + " has no .dfy file");
        contents.notices().forEach(notice -> message.append('\n').append(notice.text()));
        throw new InputException(message.toString());
      }
    }
    Libraries libraries = new Libraries(settings, this::planLibrary);
    List<Path> roots = new ArrayList<>();
    Set<Path> seen = new LinkedHashSet<>();
    for (Path file : all) {
      if (FileSet.hasExtension(file, ".doo")) {
        libraries.add(file);
      } else if (seen.add(file.toAbsolutePath().normalize())) {
        roots.add(file);
      }
    }
    if (settings.isOn("standard-libraries")) {
      libraries.addStandard(standard.find());
    }
    settings.all("library").forEach(libraries::addListed);
    notices.addAll(libraries.notices);
    return new Plan(
        List.copyOf(roots),
        new OptionValues(settings)
            .options(cache, List.copyOf(libraries.plain), List.copyOf(libraries.checked)),
        settings,
        projects.isEmpty() ? null : projects.get(0).path(),
        List.copyOf(libraries.toVerify),
        List.copyOf(notices));
  }

  private Plan planLibrary(ProjectFile project, Settings settings) {
    Path identity = Libraries.identity(project.path());
    Plan plan = planned.get(List.of(identity, settings));
    if (plan == null) {
      if (!entered.add(identity)) {
        throw new InputException("the project " + project.path() + " is its own library");
      }
      plan = plan(List.of(), List.of(project), settings, new ArrayList<>());
      entered.remove(identity);
      planned.put(List.of(identity, settings), plan);
    }
    return plan;
  }

  static boolean isProject(Path path) {
    return FileSet.hasExtension(path, ".toml");
  }
}
