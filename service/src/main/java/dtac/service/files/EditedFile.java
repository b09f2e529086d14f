package dtac.service.files;

import dtac.front.load.Encoding;
import dtac.front.load.LoadedFile;
import dtac.front.source.Source;
import dtac.service.options.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/**
 * A file that a command edits. Results are written in its encoding, and over no one's change.
 *
 * @param known what the file held when dtac last read or wrote it
 */
record EditedFile(Source known, Encoding encoding) {
  static EditedFile of(LoadedFile file) {
    return new EditedFile(file.source(), file.encoding());
  }

  Path path() {
    return Path.of(known.name());
  }

  /** The same file, once this text has been written over it. */
  EditedFile holding(String text) {
    return new EditedFile(new Source(known.name(), text), encoding);
  }

  /**
   * The write of a new text for this file, over it or elsewhere.
   *
   * @throws InputException if its encoding cannot hold the text
   */
  Writes.Write write(Path target, String text) {
    int lacking = encoding.firstLacking(text);
    if (lacking >= 0) {
      int character = text.codePointAt(lacking);
      throw new InputException(
          String.format(
              Locale.ROOT,
              "cannot write %s: line %d of the result has '%c' (U+%04X), which %s, the encoding of %s, lacks",
              target,
              new Source("", text).line(lacking),
              character,
              character,
              encoding.charset(),
              path()));
    }
    boolean inPlace = UserFiles.areSame(path(), target);
    return new Writes.Write(
        target, encoding.encode(text), inPlace ? this::requireUnchanged : () -> {});
  }

  /** A new text that could not be written. */
  Rescue.Result result(String text) {
    Encoding fitting = encoding.firstLacking(text) < 0 ? encoding : Encoding.UTF_8;
    return new Rescue.Result(
        path(), fitting.encode(text), Diff.between(known.name(), known.text(), text));
  }

  boolean isUnchanged() {
    try {
      requireUnchanged();
      return true;
    } catch (IOException changedOrGone) {
      return false;
    }
  }

  private void requireUnchanged() throws IOException {
    if (!Files.exists(path())) {
      throw new IOException("it has been moved or deleted since dtac read it");
    }
    if (!Arrays.equals(Files.readAllBytes(path()), encoding.encode(known.text()))) {
      throw new IOException("it has changed since dtac read it");
    }
  }
}
