package dtac.service.files;

import dtac.service.options.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Writes several files together: if one cannot be written, all stay as they were. */
public final class Writes {
  /** New bytes for a file. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Write(Path target, byte[] bytes, AtomicFile.LastCheck check) {}

  private Writes() {}

  /**
   * Puts all new bytes on the disk and runs all checks, and only then replaces the first file.
   *
   * @throws InputException if a file cannot be written
   */
  public static void all(List<Write> writes) {
    List<AtomicFile> staged = new ArrayList<>();
    int at = 0;
    int replaced = 0;
    try {
      for (at = 0; at < writes.size(); at++) {
        staged.add(AtomicFile.stage(writes.get(at).target, writes.get(at).bytes));
      }
      for (at = 0; at < writes.size(); at++) {
        writes.get(at).check.run();
      }
      for (at = 0; at < writes.size(); at++, replaced++) {
        if (at + 1 < writes.size()) {
          staged.get(at).rememberOld();
        }
        staged.get(at).replace();
      }
    } catch (IOException e) {
      throw new InputException(
          "cannot write "
              + writes.get(at).target
              + ": "
              + UserFiles.explain(e)
              + restore(staged.subList(0, replaced)));
    } finally {
      staged.forEach(AtomicFile::discard);
    }
  }

  /** Returns what a message must add about files that could not be put back. */
  private static String restore(List<AtomicFile> replaced) {
    StringBuilder left = new StringBuilder();
    for (AtomicFile file : replaced) {
      try {
        file.restore();
      } catch (IOException e) {
        left.append("; ").append(file.target()).append(" has its new text");
      }
    }
    return left.toString();
  }
}
