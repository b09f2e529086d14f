package dtac.benchmarks.results;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that the files of one folder hold.
 *
 * @param all the latest for each file and strategy, in the order of those
 */
public record Results(List<Header> headers, List<Result> all) {
  /** A folder that does not exist has none. */
  public static Results in(Path folder) {
    List<Header> headers = new ArrayList<>();
    Map<List<String>, Result> latest = new HashMap<>();
    try {
      for (Path file : files(folder)) {
        String text = new String(Files.readAllBytes(file), UTF_8);
        // A line counts once its end is written.
        List<String> lines = text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
        if (!lines.isEmpty()) {
          headers.add(header(file, lines.get(0).replace("\uFEFF", "")));
        }
        lines.stream()
            .skip(1)
            .map(Result::parse)
            .filter(Objects::nonNull)
            .forEach(
                result ->
                    latest.merge(
                        result.key(),
                        result,
                        (old, next) -> old.finished() > next.finished() ? old : next));
      }
    } catch (IOException | UncheckedIOException e) {
      throw new BenchException("cannot read the results in " + folder, e);
    }
    return new Results(
        List.copyOf(headers),
        latest.values().stream()
            .sorted(Comparator.comparing(Result::file).thenComparing(Result::strategy))
            .toList());
  }

  private static List<Path> files(Path folder) throws IOException {
    if (!Files.exists(folder)) {
      return List.of();
    }
    if (!Files.isDirectory(folder)) {
      throw new BenchException(folder + " is a file; give the folder that holds the results");
    }
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(path -> path.toString().endsWith(".jsonl") && Files.isRegularFile(path))
          .sorted()
          .toList();
    }
  }

  private static Header header(Path file, String line) {
    int format;
    try {
      format = JsonParser.parseString(line).getAsJsonObject().get("format").getAsInt();
      if (format == Header.FORMAT) {
        return new Gson().fromJson(line, Header.class);
      }
    } catch (RuntimeException e) {
      throw new BenchException(file + "(1,0): this is not the first line of a results file");
    }
    throw new BenchException(
        file
            + "(1,0): the file has format "
            + format
            + ", and this dtac reads format "
            + Header.FORMAT);
  }

  /** Refuses to mix results that cannot be compared. */
  public void requireOptions(Map<String, String> options, Path folder) {
    for (Header header : headers) {
      if (!header.options().equals(options)) {
        throw new BenchException(
            folder
                + " holds a run with the options "
                + header.options()
                + ", not "
                + options
                + "; give another --out-dir");
      }
    }
  }
}
