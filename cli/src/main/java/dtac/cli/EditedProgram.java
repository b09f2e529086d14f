package dtac.cli;

import static java.util.Objects.requireNonNull;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The files of a program that a command edits. It writes all of a result, or nothing. */
final class EditedProgram {
  private final Map<String, EditedFile> files = new HashMap<>();

  /** Not a pipe, which cannot be read twice, nor an archive, whose text is among the options. */
  private final Set<Path> watched = new HashSet<>();

  /** That of a workspace which has just been read, and parses. */
  EditedProgram(Workspace read) {
    noteRead(read);
  }

  /** The files have been read again, and hold this program. */
  void noteRead(Workspace read) {
    read.unplacedFiles()
        .files()
        .forEach(file -> files.put(file.source().name(), EditedFile.of(file)));
    watched.clear();
    read.unplacedFiles().files().stream()
        .filter(file -> !file.isPacked() && Files.isRegularFile(file.path()))
        .forEach(file -> watched.add(Path.of(file.source().name())));
  }

  /**
   * Writes a version of the program.
   *
   * @param texts what to write for each of its sources
   * @return the files that now hold those texts
   * @throws UsageException if it has written nothing
   */
  List<Path> write(Destination destination, Workspace version, Function<Source, String> texts) {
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
            files.put(source.name(), file(source).holding(texts.apply(source)));
          }
        });
    return List.copyOf(targets.values());
  }

  /**
   * The same for a command that is about to end: if it cannot write, it keeps the texts elsewhere.
   */
  List<Path> writeOrRescue(
      Destination destination, Workspace version, Function<Source, String> texts) {
    try {
      return write(destination, version, texts);
    } catch (UsageException refusal) {
      List<Rescue.Result> results =
          new Destination.InPlace()
              .targets(version, source -> differs(source, texts)).keySet().stream()
                  .map(source -> file(source).result(texts.apply(source)))
                  .toList();
      throw results.isEmpty() ? refusal : Rescue.of(refusal, results);
    }
  }

  /** A file that no longer holds what dtac last read or wrote there, if there is one. */
  @Nullable String changedFile() {
    return files.values().stream()
        .filter(file -> watched.contains(file.path()) && !file.isUnchanged())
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
            throw new UsageException(
                "cannot write " + target + ": it is another file of the program");
          }
        });
  }

  private static Writes.Write copy(Path file, Path target) {
    try {
      return new Writes.Write(target, Files.readAllBytes(file), () -> {});
    } catch (IOException e) {
      throw new UsageException("cannot read " + file + ": " + UserFiles.explain(e));
    }
  }

  private boolean differs(Source source, Function<Source, String> texts) {
    return !texts.apply(source).equals(file(source).known().text());
  }

  private EditedFile file(Source source) {
    return requireNonNull(files.get(source.name()));
  }
}
