package dtac.service.versions;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.Project;
import dtac.service.ProofRules;
import dtac.service.Service;
import dtac.service.call.Control;
import dtac.service.plan.Plan;
import dtac.service.plan.Request;
import dtac.service.project.FileSet;
import dtac.service.project.ProjectFile;
import dtac.tactics.edit.SameText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The programs that were last asked for, each as the disk had it then. Thread-safe. */
public final class OpenPrograms {
  private static final int MOST_PROGRAMS = 8;

  private final Service service;
  private final Request options;
  private final ProofRules rules;
  private final Map<List<String>, Reading> recent = RecentlyUsed.map(MOST_PROGRAMS);

  /** The last reading of a project or file. Calls for one program wait for each other here. */
  private static final class Reading {
    private final ReentrantLock lock = new ReentrantLock();
    private @Nullable Workspace last;

    /** By the one file that is verified, or by "" for all. */
    private final Map<String, Project> parts = RecentlyUsed.map(MOST_PROGRAMS);
  }

  /**
   * @param options its inputs are ignored
   */
  public OpenPrograms(Service service, Request options, ProofRules rules) {
    this.service = service;
    this.options = options;
    this.rules = rules;
  }

  /**
   * The program of a folder, a project file or a source as the disk has it now. A source gets the
   * options and the other files of its project, but only it is verified and edited.
   *
   * @throws Rejection unless the program resolves
   */
  public Project open(Path path, Control control) {
    return control.run(
        () -> {
          Plan plan = service.plan(requestFor(FileSet.requireInside(path, service.fence())));
          Service.requireSource(plan.roots());
          service.requireRightLibraries(plan, control);
          Reading reading = recent.computeIfAbsent(plan.request().inputs(), key -> new Reading());
          try {
            reading.lock.lockInterruptibly();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("interrupted");
          }
          try {
            return read(reading, plan).fork();
          } finally {
            reading.lock.unlock();
          }
        });
  }

  private Request requestFor(Path path) {
    Path config = path.resolve(ProjectFile.NAME);
    if (Files.isDirectory(path) && Files.exists(config)) {
      return options.ofInputs(List.of(config.toString()));
    }
    ProjectFile project =
        FileSet.isSource(path) && Files.isRegularFile(path)
            ? ProjectFile.of(path, service.fence())
            : null;
    return project == null
        ? options.ofInputs(List.of(path.toString()))
        : options.ofFileIn(project.path(), path);
  }

  private Project read(Reading reading, Plan plan) {
    String part = Objects.toString(plan.request().part(), "");
    Project known = reading.parts.get(part);
    Workspace basis = known != null && plan.isThatOf(known.original()) ? known.original() : null;
    Workspace last = reading.last;
    if (last != null
        && (basis == null ? last.options().equals(plan.options()) : plan.isThatOf(last))) {
      basis = last;
    }
    Workspace now = basis == null ? service.load(plan) : basis.reload(plan.roots(), Map.of());
    if (known != null && now.isParsed() && haveSameTexts(now, known.original())) {
      reading.last = known.original();
      return known;
    }
    reading.last = now;
    Project opened = service.open(plan, now, rules);
    reading.parts.put(part, opened);
    return opened;
  }

  /** Whether two readings have the same files, texts and options. */
  public static boolean haveSameTexts(Workspace one, Workspace other) {
    return one.roots().equals(other.roots())
        && one.options().equals(other.options())
        && names(one).equals(names(other))
        && SameText.ofAll(one).equals(SameText.ofAll(other));
  }

  private static List<String> names(Workspace version) {
    return version.sources().stream().map(Source::name).toList();
  }
}
