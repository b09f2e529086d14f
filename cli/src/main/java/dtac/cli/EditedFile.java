package dtac.cli;

import dtac.front.load.Encoding;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.mapping.Workspace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** The file that a command edits. Results are written in its encoding, and over no one's change. */
final class EditedFile {
  private final Workspace read;
  private final Path path;

  /** What the file held when dtac last read or wrote it. */
  private Source known;

  /** The one root file of a workspace that has just been read, and parses. */
  EditedFile(Workspace read) {
    this.read = read;
    this.known = read.source();
    this.path = Path.of(known.name());
  }

  /**
   * Writes a new text for this file, over it or elsewhere.
   *
   * @throws UsageException if it has written nothing
   */
  void write(Path target, String text) {
    Encoding encoding = encoding();
    Source result = new Source(known.name(), text);
    int lacking = encoding.firstLacking(text);
    if (lacking >= 0) {
      int character = text.codePointAt(lacking);
      throw new UsageException(
          String.format(
              Locale.ROOT,
              "cannot write %s: line %d of the result has '%c' (U+%04X), which %s, the encoding of %s, lacks",
              target,
              result.line(lacking),
              character,
              character,
              encoding.charset(),
              path));
    }
    boolean inPlace = UserFiles.areSame(path, target);
    UserFiles.write(target, encoding.encode(text), inPlace ? this::requireUnchanged : () -> {});
    if (inPlace) {
      known = result;
    }
  }

  /**
   * The same for a command that is about to end: if it cannot write, it keeps the text elsewhere.
   */
  void writeOrRescue(Path target, String text) {
    try {
      write(target, text);
    } catch (UsageException refusal) {
      Encoding encoding = encoding().firstLacking(text) < 0 ? encoding() : Encoding.UTF_8;
      throw Rescue.of(
          refusal, path, encoding.encode(text), Diff.between(known.name(), known.text(), text));
    }
  }

  private Encoding encoding() {
    return read.loaded().files().stream()
        .filter(LoadedFile::root)
        .findFirst()
        .orElseThrow()
        .encoding();
  }

  private void requireUnchanged() throws IOException {
    if (!Files.exists(path)) {
      throw new IOException("it has been moved or deleted since dtac read it");
    }
    if (!Arrays.equals(Files.readAllBytes(path), encoding().encode(known.text()))) {
      throw new IOException("it has changed since dtac read it");
    }
  }
}
