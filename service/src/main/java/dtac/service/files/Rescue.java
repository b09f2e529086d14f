package dtac.service.files;

import dtac.service.options.InputException;
import dtac.service.report.Phrasing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a result that could not be written, since it may have cost a long search. */
public final class Rescue {
  /**
   * What was to be written for a file.
   *
   * @param shown stands in the message if the bytes can be saved nowhere
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Result(Path beside, byte[] bytes, String shown) {}

  private Rescue() {}

  /**
   * Saves each result beside its file or else in the temporary folder, under a new name that no
   * folder or project takes for a program.
   *
   * @return the refusal, which now says where the results are
   */
  public static InputException of(InputException refusal, List<Result> results) {
    List<String> copies = new ArrayList<>();
    StringBuilder unsaved = new StringBuilder();
    for (Result result : results) {
      Path copy = save(result);
      if (copy != null) {
        copies.add(copy.toString());
      } else {
        unsaved.append(Phrasing.printable(result.shown));
      }
    }
    String saved = copies.isEmpty() ? "" : "; the result is in " + String.join(" and ", copies);
    String rest = copies.isEmpty() ? "; the result" : "; the rest";
    return new InputException(
        refusal.getMessage()
            + saved
            + (copies.size() == results.size()
                ? ""
                : rest + " could be saved nowhere, so here it is:\n" + unsaved));
  }

  private static @Nullable Path save(Result result) {
    String prefix = result.beside.getFileName() + ".";
    Path copy = save(result.beside.toAbsolutePath().resolveSibling(""), prefix, result.bytes);
    return copy != null
        ? copy
        : save(Path.of(System.getProperty("java.io.tmpdir")), prefix, result.bytes);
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
