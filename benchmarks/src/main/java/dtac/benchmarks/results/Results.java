package dtac.benchmarks.results;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * All that the files of one folder hold.
 *
 * @param all the latest for each file and strategy, in the order of those
 * @param damaged the numbers of the lines that were left out, by file
 */
public record Results(List<Header> headers, List<Result> all, Map<Path, List<Integer>> damaged) {
  /** A folder that does not exist has none. */
  public static Results in(Path folder) {
    List<Header> headers = new ArrayList<>();
    Map<Path, List<Integer>> damaged = new TreeMap<>();
    Map<List<String>, Result> latest = new HashMap<>();
    try {
      for (Path file : files(folder)) {
        ResultLines lines = ResultLines.of(file);
        headers.addAll(lines.headers());
        if (!lines.damaged().isEmpty()) {
          damaged.put(file, lines.damaged());
        }
        lines
            .results()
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
            .toList(),
        damaged);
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
