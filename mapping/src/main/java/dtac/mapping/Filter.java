package dtac.mapping;

import dtac.front.load.LibraryFile;
import dtac.front.source.Source;
import dtac.front.source.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which parts of a program are verified. The rest is taken to hold, until a {@link Workspace#step}
 * gives it more to prove.
 *
 * @param symbol only declarations whose qualified name contains this; a final dot stands for the
 *     end of the name
 * @param lines only the checks on these; null for all
 * @param libraries files that are part of the program without an include, and are never verified
 *     unless they are roots too
 * @param dependencies the same, for those that have options of their own
 */
public record Filter(
    boolean includedFiles,
    String symbol,
    @Nullable Lines lines,
    List<Path> libraries,
    List<LibraryFile> dependencies) {
  /** All that is in the root files. */
  public static final Filter ROOTS = new Filter(false, "", null, List.of());

  /** A filter without dependencies. */
  public Filter(boolean includedFiles, String symbol, @Nullable Lines lines, List<Path> libraries) {
    this(includedFiles, symbol, lines, libraries, List.of());
  }

  /** Whether it may leave out parts of the files that are verified. */
  boolean isPartial() {
    return !symbol.isEmpty() || lines != null;
  }

  /** Lines, both ends included, of the files whose path ends in {@code file}. */
  public record Lines(String file, int first, int last) {
    boolean hold(Span check) {
      return isIn(check) && first <= check.line() && check.line() <= last;
    }

    /**
     * The checks of a declaration that has moved: those on these lines, and any outside its text.
     */
    Predicate<Span> following(Span before, Span after) {
      int shift = after.source().line(after.start()) - before.source().line(before.start());
      return check ->
          !check.source().equals(after.source())
              || check.centre() < after.start()
              || check.centre() > after.end()
              || (first <= check.line() - shift && check.line() - shift <= last);
    }

    boolean meet(Span declaration) {
      Source source = declaration.source();
      return isIn(declaration)
          && first <= source.line(declaration.end())
          && source.line(declaration.start()) <= last;
    }

    private boolean isIn(Span span) {
      Path path = Path.of(span.source().name());
      return path.toString().endsWith(file)
          || path.toAbsolutePath().normalize().toString().endsWith(file);
    }
  }
}
