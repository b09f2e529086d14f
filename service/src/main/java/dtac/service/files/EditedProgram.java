package dtac.service.files;

import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.front.version.Memo;
import dtac.mapping.Workspace;
import dtac.service.options.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files of a program that a command edits. It writes all of a result, or nothing. */
public final class EditedProgram {
  /** The files of one reading, and those of them that have been written over since. */
  private record Reading(Memo<Map<String, LoadedFile>> files, Map<String, EditedFile> written) {}

  /** The latest first. A version from before it may have files that it lacks. */
  private final Deque<Reading> readings = new ArrayDeque<>();

  /** That of a workspace which has just been read, and parses. */
  public EditedProgram(Workspace read) {
    noteRead(read);
  }

  /** The files have been read again, and hold this program. This looks at none of them. */
  public void noteRead(Workspace read) {
    List<LoadedFile> files = read.unplacedFiles().files();
    readings.push(
        new Reading(
            new Memo<>(
                () ->
                    files.stream()
                        .collect(
                            Collectors.toMap(file -> file.source().name(), Function.identity()))),
            new HashMap<>()));
  }

  /**
   * Writes a version of the program.
   *
   * @param texts what to write for each of its sources
   * @return the files that now hold those texts
   * @throws InputException if it has written nothing
   */
  public List<Path> write(
      Destination destination, Workspace version, Function<Source, String> texts) {
    Map<Source, Path> targets = destination.targets(version, source -> differs(source, texts));
    List<Writes.Write> writes = new ArrayList<>();
    targets.forEach(
        (source, target) -> writes.add(file(source).write(target, texts.apply(source))));
    destination.companions(version).forEach((file, target) -> writes.add(copy(file, target)));
    if (writes.size() > 1) {
      writes.forEach(write -> requireNoOtherFile(write.target(), targets));
    }
    Writes.all(writes);
    targets.forEach(
        (source, target) -> {
          if (UserFiles.areSame(file(source).path(), target)) {
            readings
                .element()
                .written
                .put(source.name(), file(source).holding(texts.apply(source)));
          }
        });
    return List.copyOf(targets.values());
  }

  /**
   * The same for a command that is about to end: if it cannot write, it keeps the texts elsewhere.
   */
  public List<Path> writeOrRescue(
      Destination destination, Workspace version, Function<Source, String> texts) {
    try {
      return write(destination, version, texts);
    } catch (InputException refusal) {
      List<Rescue.Result> results =
          new Destination.InPlace()
              .targets(version, source -> differs(source, texts)).keySet().stream()
                  .map(source -> file(source).result(texts.apply(source)))
                  .toList();
      throw results.isEmpty() ? refusal : Rescue.of(refusal, results);
    }
  }

  /** A file that no longer holds what dtac last read or wrote there, if there is one. */
  public @Nullable String changedFile() {
    // A pipe cannot be read twice, and the text of an archive is among the options.
    return readings.element().files.get().values().stream()
        .filter(file -> !file.isPacked() && !isDevice(file.path()))
        .map(file -> file(file.source()))
        .filter(file -> !file.isUnchanged())
        .map(file -> file.known().name())
        .sorted()
        .findFirst()
        .orElse(null);
  }

  /** A folder within the program could put the copy of one file over another. */
  private void requireNoOtherFile(Path target, Map<Source, Path> targets) {
    if (!Files.exists(target)) {
      return;
    }
    targets.forEach(
        (source, own) -> {
          if (!own.equals(target) && UserFiles.areSame(file(source).path(), target)) {
            throw new InputException(
                "cannot write " + target + ": it is another file of the program");
          }
        });
  }

  private static Writes.Write copy(Path file, Path target) {
    try {
      return new Writes.Write(target, Files.readAllBytes(file), () -> {});
    } catch (IOException e) {
      throw new InputException("cannot read " + file + ": " + UserFiles.explain(e));
    }
  }

  private boolean differs(Source source, Function<Source, String> texts) {
    return !texts.apply(source).equals(file(source).known().text());
  }

  private static boolean isDevice(Path path) {
    return Files.exists(path) && !Files.isRegularFile(path);
  }

  private EditedFile file(Source source) {
    for (Reading reading : readings) {
      EditedFile written = reading.written.get(source.name());
      if (written != null) {
        return written;
      }
      LoadedFile read = reading.files.get().get(source.name());
      if (read != null) {
        return EditedFile.of(read);
      }
    }
    throw new InputException(
        "cannot write " + source.name() + ": an edit has brought it in; reload the program first");
  }
}
