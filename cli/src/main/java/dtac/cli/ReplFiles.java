package dtac.cli;

import dtac.front.source.Source;
import dtac.mapping.Workspace;
import dtac.tactics.edit.SameText;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The files behind a REPL: how they are read again and written, and what was last saved. */
final class ReplFiles {
  private final List<String> arguments;
  private final ProgramOptions options;
  private final String name;
  private final EditedProgram edited;
  private SameText saved;

  /** Those of a program that has just been opened from these arguments, and parses. */
  ReplFiles(List<String> arguments, ProgramOptions options, Workspace read) {
    this.arguments = arguments;
    this.options = options;
    this.name = Objects.requireNonNullElse(read.editable().main(), arguments.get(0));
    this.edited = new EditedProgram(read);
    this.saved = SameText.of(read);
  }

  /** What messages call the program. */
  String name() {
    return name;
  }

  /** The program as it is on the disk. A folder or project may have other files or options now. */
  Workspace read(Workspace current) {
    ProgramOptions.Setup setup = options.setup(arguments);
    return setup.isThatOf(current) ? current.reload() : setup.open();
  }

  /** The session goes on from this result of {@link #read}. */
  void accept(Workspace read) {
    edited.noteRead(read);
    saved = SameText.of(read);
  }

  /** A file that has changed since it was last read or written, if there is one. */
  @Nullable String changedFile() {
    return edited.changedFile();
  }

  boolean hasSaved(Workspace version) {
    return saved.equals(SameText.of(version));
  }

  /**
   * Writes a version over its files or, given a path, to that file or into that folder.
   *
   * @return what was written, for a message; empty if the files held it already
   */
  String write(Workspace version, String path) {
    Destination destination = destination(version, path);
    List<Path> written = edited.write(destination, version, Source::text);
    saved = SameText.of(version);
    return destination instanceof Destination.Folder
        ? Wording.count(written.size(), "file") + " in " + path
        : written.stream().map(Path::toString).collect(Collectors.joining(", "));
  }

  private Destination destination(Workspace version, String path) {
    if (path.isEmpty()) {
      return new Destination.InPlace();
    } else if (version.roots().size() == 1) {
      return new Destination.OneFile(Inputs.path(path));
    } else if (path.toLowerCase(Locale.ROOT).endsWith(".dfy")) {
      throw new UsageException("the program has several files, so :write takes a folder");
    }
    return new Destination.Folder(Inputs.path(path), arguments.stream().map(Inputs::path).toList());
  }

  /** Refuses a file for the steps that is one of the program's. */
  void requireOwnFile(String script, Workspace version) {
    Script.requireOwnFile(script, arguments.stream().map(Inputs::path).toList());
    Script.requireOwnFile(script, version);
  }
}
