package dtac.front.load;

import dtac.front.LanguageOptions;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file of a library that was checked on its own, and under options of its own. It is part of the
 * program without an include, and is neither verified nor warned about.
 *
 * @param packedText the program in an archive; null for a file that is to be read as it is
 * @param onDemand whether only the modules that the program can name are loaded. That needs a
 *     library that is known to resolve, since an error in the others would go unseen
 */
public record LibraryFile(
    Path path, @Nullable String packedText, LanguageOptions options, boolean onDemand) {}
