package dtac.tactics.language;

import dtac.front.source.Source;
import dtac.front.source.Span;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines {@code import "file.dtac"} at the top of a tactic file.
 *
 * @param end where its definitions begin
 */
record Imports(List<Import> all, int end) {
  private static final Pattern LINE = Pattern.compile("import[ \\t]*\"([^\"\\r\\n]*)\"");

  /** The path has been resolved against the importing file's folder. */
  record Import(Span span, String path) {
    Source read(Function<String, Source> files) {
      try {
        return files.apply(path);
      } catch (RuntimeException e) {
        throw TacticException.meaning(span, String.valueOf(e.getMessage()));
      }
    }
  }

  static Imports of(Source file) {
    List<Import> all = new ArrayList<>();
    Matcher line = LINE.matcher(file.text());
    int end = 0;
    while (line.region(Words.nextCode(file.text(), end), file.length()).lookingAt()) {
      Span span = new Span(file, line.start(), line.end(), line.start());
      try {
        all.add(
            new Import(
                span,
                Path.of(file.name())
                    .resolveSibling(line.group(1).replace('\\', '/'))
                    .normalize()
                    .toString()));
      } catch (InvalidPathException e) {
        throw TacticException.meaning(span, "this is no path");
      }
      end = line.end();
    }
    return new Imports(List.copyOf(all), end);
  }

  static String identity(String path) {
    try {
      return Path.of(path).toAbsolutePath().normalize().toString();
    } catch (InvalidPathException notAFile) {
      return path;
    }
  }
}
