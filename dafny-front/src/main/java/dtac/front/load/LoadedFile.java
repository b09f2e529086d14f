package dtac.front.load;

import dtac.front.LanguageOptions;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file.
 *
 * @param path absolute and normalised
 * @param root whether it was asked for, and so is to be verified, rather than only included
 * @param options those that it was parsed with, which its modules begin with
 * @param library the one that it is, or through which it is included
 */
public record LoadedFile(
    Path path,
    Source source,
    Encoding encoding,
    SourceFile tree,
    boolean root,
    LanguageOptions options,
    @Nullable LibraryFile library) {
  /** Whether another version of the program may have more or fewer of its modules. */
  public boolean isOnDemand() {
    return library != null && library.onDemand();
  }

  /** Whether its text is not that of the file at its path, but comes from within that. */
  public boolean isPacked() {
    return library != null
        && library.packedText() != null
        && library.path().toAbsolutePath().normalize().equals(path);
  }

  /** Another version of it. */
  public LoadedFile with(Source edited, SourceFile parsed) {
    return new LoadedFile(path, edited, encoding, parsed, root, options, library);
  }
}
