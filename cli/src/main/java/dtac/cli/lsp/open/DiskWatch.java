package dtac.cli.lsp.open;

import dtac.cli.print.Elapsed;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.service.files.FileStamp;
import dtac.service.files.WatchedFiles;
import dtac.service.options.InputException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/**
 * Has the open files checked again when a file that they rely on changes, comes or goes.
 *
 * <p>It polls, as no editor tells of all such files. What an editor does tell makes it look at
 * once.
 */
public final class DiskWatch {
  private static final long POLL_MILLIS = 250;

  /** The least time between two searches of the projects' folders, unless there is a reason. */
  private static final long SURVEY_MILLIS = 1000;

  private static final long SURVEY_MILLIS_IF_TOLD = 10_000;

  /** Each kind of looking takes at most one part in this many of the time. */
  private static final long SHARE = 50;

  private final Documents documents;
  private final Backend backend;
  private final Instant started = Instant.now();
  private final Semaphore nudges = new Semaphore(0);
  private final AtomicBoolean mayHaveOtherFiles = new AtomicBoolean();
  private volatile long surveyMillis = SURVEY_MILLIS;
  private Map<Path, Optional<FileStamp>> stamps = Map.of();
  private Map<Path, Optional<FileStamp>> newStamps = new HashMap<>();

  /** The documents whose project files could not be read, and why not. */
  private Map<Document, String> problems = Map.of();

  public DiskWatch(Documents documents, Backend backend) {
    this.documents = documents;
    this.backend = backend;
  }

  /** The editor has agreed to tell of the files in its folders. */
  public void relyOnEditor() {
    surveyMillis = SURVEY_MILLIS_IF_TOLD;
  }

  /** The editor has told of a change, after which a project may have other files or options. */
  public void lookNow(boolean atProjects) {
    if (atProjects) {
      mayHaveOtherFiles.set(true);
    }
    nudges.release();
  }

  /** Goes on until the thread is interrupted. */
  public void run() throws InterruptedException {
    long pause = POLL_MILLIS;
    long lastSurvey = System.nanoTime();
    long surveyCost = 0;
    while (true) {
      if (nudges.tryAcquire(pause, TimeUnit.MILLISECONDS)) {
        nudges.drainPermits();
      }
      long start = System.nanoTime();
      Set<Document> affected = new LinkedHashSet<>();
      try {
        lookAtFiles(affected);
        pause = Math.max(POLL_MILLIS, SHARE * Elapsed.millisSince(start));
        if (mayHaveOtherFiles.getAndSet(false)
            || Elapsed.millisSince(lastSurvey) > Math.max(surveyMillis, SHARE * surveyCost)) {
          lastSurvey = System.nanoTime();
          lookAtProjects(affected);
          surveyCost = Elapsed.millisSince(lastSurvey);
        }
      } catch (RuntimeException ignored) {
        // A check reports what is wrong with the disk, and the next look may fare better.
      }
      documents.follow(affected);
    }
  }

  private void lookAtFiles(Set<Document> affected) {
    newStamps = new HashMap<>();
    Set<OpenProgram> programs = new HashSet<>();
    for (Document open : documents.all()) {
      if (open.home().projectCandidates().stream().filter(this::isTouched).count() > 0) {
        mayHaveOtherFiles.set(true);
      }
      Stream.ofNullable(open.program()).forEach(programs::add);
    }
    boolean librariesChanged =
        programs.stream().anyMatch(OpenProgram::hasDependencies)
            && backend.service().libraryFiles().stream().filter(this::isTouched).count() > 0;
    for (OpenProgram program : programs) {
      Workspace last = program.last();
      if (librariesChanged && program.hasDependencies()) {
        program.reconfigure();
        affected.addAll(documents.of(program));
      }
      if (last != null
          && WatchedFiles.of(last).stream().filter(file -> isStale(last, file)).count() > 0) {
        affected.addAll(documents.of(program));
      }
    }
    stamps = newStamps;
  }

  private boolean isStale(Workspace version, Path file) {
    Source read = version.source(file.toString());
    if (read == null) {
      return hasChanged(file) || (!stamps.containsKey(file) && stamp(file).isPresent());
    } else if (!isTouched(file) || documents.holding(read) != null) {
      return false;
    }
    if (stamp(file).isEmpty()) {
      mayHaveOtherFiles.set(true);
    }
    return !read.text().equals(documents.textOf(read));
  }

  /**
   * Whether it is worth reading. One that is seen for the first time may have changed since it was
   * read.
   */
  private boolean isTouched(Path file) {
    Optional<FileStamp> before = stamps.get(file);
    return before == null
        ? stamp(file)
            .filter(now -> now.young() || now.modified().toInstant().isAfter(started))
            .isPresent()
        : !before.equals(stamp(file));
  }

  private boolean hasChanged(Path file) {
    Optional<FileStamp> now = stamp(file);
    return !stamps.getOrDefault(file, now).map(FileStamp::aged).equals(now.map(FileStamp::aged));
  }

  private Optional<FileStamp> stamp(Path file) {
    return newStamps.computeIfAbsent(file, key -> Optional.ofNullable(FileStamp.of(file)));
  }

  private void lookAtProjects(Set<Document> affected) {
    Set<OpenProgram> seen = new HashSet<>();
    Map<Document, String> now = new HashMap<>();
    for (Document open : documents.all()) {
      OpenProgram program = open.program();
      boolean hasMoved;
      try {
        Path project = open.home().project();
        hasMoved =
            program == null
                ? open.snapshot().goals().isDone()
                : !Objects.equals(project, program.project());
      } catch (InputException e) {
        now.put(open, String.valueOf(e.getMessage()));
        hasMoved =
            program != null || !problems.getOrDefault(open, now.get(open)).equals(now.get(open));
      }
      if (hasMoved) {
        Stream.ofNullable(program).forEach(left -> affected.addAll(documents.of(left)));
        open.reconfigure();
        documents.release(program);
        affected.add(open);
      }
      if (program != null && seen.add(program) && program.hasOtherPlan(open)) {
        program.reconfigure();
        affected.addAll(documents.of(program));
      }
    }
    problems = now;
  }
}
