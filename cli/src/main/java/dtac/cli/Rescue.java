package dtac.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a result that could not be written, since it may have cost a long search. */
final class Rescue {
  private Rescue() {}

  /**
   * Saves the bytes beside a file or else in the temporary folder, under a new name that no folder
   * or project takes for a program.
   *
   * @param shown stands in the message if they can be saved nowhere
   * @return the refusal, which now says where the result is
   */
  static UsageException of(UsageException refusal, Path beside, byte[] bytes, String shown) {
    Path temporaryFolder = Path.of(System.getProperty("java.io.tmpdir"));
    for (Path folder : List.of(beside.toAbsolutePath().resolveSibling(""), temporaryFolder)) {
      Path copy = save(folder, beside.getFileName() + ".", bytes);
      if (copy != null) {
        return new UsageException(refusal.getMessage() + "; the result is in " + copy);
      }
    }
    return new UsageException(
        refusal.getMessage()
            + "; the result could be saved nowhere, so here it is:\n"
            + Wording.printable(shown));
  }

  private static @Nullable Path save(Path folder, String prefix, byte[] bytes) {
    try {
      Path copy = Files.createTempFile(folder, prefix, ".result");
      try {
        return Files.write(copy, bytes);
      } catch (IOException full) {
        Files.delete(copy);
        return null;
      }
    } catch (IOException unwritable) {
      return null;
    }
  }
}
