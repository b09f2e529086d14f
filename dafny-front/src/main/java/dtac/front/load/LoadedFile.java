package dtac.front.load;

import dtac.front.LanguageOptions;
import dtac.front.source.Source;
import dtac.front.syntax.SourceFile;
import java.nio.file.Path;

/**
 * A parsed file.
 *
 * @param path absolute and normalised
 * @param root whether it was asked for, and so is to be verified, rather than only included
 * @param options those that it was parsed with, which its modules begin with
 */
public record LoadedFile(
    Path path,
    Source source,
    Encoding encoding,
    SourceFile tree,
    boolean root,
    LanguageOptions options) {}
