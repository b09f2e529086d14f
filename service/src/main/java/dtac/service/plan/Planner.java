package dtac.service.plan;

import dtac.front.load.Fence;
import dtac.mapping.Options;
import dtac.service.files.InputPaths;
import dtac.service.files.UserFiles;
import dtac.service.library.Archives;
import dtac.service.library.StandardLibrary;
import dtac.service.options.DafnyOption;
import dtac.service.options.DafnyOptions;
import dtac.service.options.InputException;
import dtac.service.options.Notice;
import dtac.service.options.OptionValues;
import dtac.service.options.Settings;
import dtac.service.project.FileSet;
import dtac.service.project.ProjectFile;
import java.io.IOException;
import java.nio.file.Files;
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

/** Makes the plan for one request. Bad input throws {@link InputException}. */
public final class Planner {
  private final StandardLibrary standard;
  private final Archives archives;
  private final Request request;
  private final Fence fence;

  /** The library projects that are being planned, and those that are done. */
  private final Set<Path> entered = new HashSet<>();

  private final Map<List<Object>, Plan> planned = new HashMap<>();

  private Planner(Request request, StandardLibrary standard, Archives archives, Fence fence) {
    this.fence = fence;
    this.request = request;
    this.standard = standard;
    this.archives = archives;
  }

  /** Looks at the disk as it is now. */
  public static Plan plan(
      Request request, StandardLibrary standard, Archives archives, Fence fence) {
    makeCache(request.cache());
    Plan whole =
        new Planner(request, standard, archives, fence)
            .plan(InputPaths.withoutFolders(request.inputs(), fence), request.settings());
    Path part = request.part();
    return part == null ? whole : whole.withOnlyRoot(FileSet.requireInside(part, fence));
  }

  private static void makeCache(@Nullable Path folder) {
    try {
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new InputException("cannot keep a cache in " + folder + ": " + UserFiles.explain(e));
    }
  }

  /**
   * The arguments are files and project files. A later project's options override an earlier one's.
   */
  private Plan plan(List<Path> arguments, Settings given) {
    if (given.isOn("relax-definite-assignment") && given.isOn("enforce-determinism")) {
      throw new InputException("--relax-definite-assignment cannot go with --enforce-determinism");
    }
    List<Path> files = arguments.stream().filter(path -> !isProject(path)).toList();
    List<Notice> notices = new ArrayList<>();
    List<ProjectFile> projects =
        arguments.stream()
            .filter(Planner::isProject)
            .distinct()
            .map(path -> ProjectFile.read(path, fence))
            .toList();
    if (projects.isEmpty() && given.isOn("find-project") && !files.isEmpty()) {
      projects = Stream.ofNullable(ProjectFile.of(files.get(0), fence)).toList();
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
    return plan(files, projects, settings.then(given), notices, request.reuse());
  }

  private Plan plan(
      List<Path> files,
      List<ProjectFile> projects,
      Settings settings,
      List<Notice> notices,
      Request.Reuse reuse) {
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
    Libraries libraries = new Libraries(settings, archives, fence, this::planLibrary);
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
    settings.all("library").forEach(value -> Libraries.listed(value).forEach(libraries::add));
    notices.addAll(libraries.notices);
    Options options =
        new OptionValues(settings)
            .options(request.cache(), List.copyOf(libraries.plain), List.copyOf(libraries.checked));
    return new Plan(
        request,
        List.copyOf(roots),
        switch (reuse) {
          case ALL -> options;
          case MEMBERS -> options.withoutFingerprints();
          case NOTHING -> options.withoutIncrementality();
        },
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
      plan = plan(List.of(), List.of(project), settings, new ArrayList<>(), Request.Reuse.ALL);
      entered.remove(identity);
      planned.put(List.of(identity, settings), plan);
    }
    return plan;
  }

  static boolean isProject(Path path) {
    return FileSet.hasExtension(path, ".toml");
  }
}
