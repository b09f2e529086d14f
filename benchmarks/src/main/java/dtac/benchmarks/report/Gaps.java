package dtac.benchmarks.report;

import dtac.benchmarks.results.BenchException;
import dtac.benchmarks.results.PlannedResults;
import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.ResultLines;
import dtac.benchmarks.results.Results;
import dtac.benchmarks.run.Shard;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what a run lacks. Older folders have no list of what was planned, so it also goes by what
 * is there.
 */
final class Gaps {
  private static final Pattern SHARD_FILE =
      Pattern.compile("shard-([1-9][0-9]{0,5})-of-([1-9][0-9]{0,5})\\.jsonl");

  private Gaps() {}

  static List<String> in(Path folder, Results stored) {
    List<Result> results = stored.all();
    long programs = programs(results.stream());
    List<String> gaps = new ArrayList<>();
    stored
        .damaged()
        .forEach(
            (file, lines) ->
                gaps.add(
                    file
                        + "("
                        + lines.get(0)
                        + ",0): this line is damaged or has no end, and is left out"
                        + (lines.size() > 1 ? ", with " + (lines.size() - 1) + " more" : "")));
    gaps.addAll(PlannedResults.warnings(folder, results));
    try {
      Map<Integer, NavigableMap<Integer, Path>> divisions = divisions(folder);
      boolean alone =
          divisions.size() == 1 && !Files.exists(folder.resolve(Shard.WHOLE.fileName()));
      divisions.forEach((count, files) -> gaps.addAll(shards(count, files, programs, alone)));
    } catch (IOException | UncheckedIOException e) {
      throw new BenchException("cannot read the results in " + folder, e);
    }
    results.stream()
        .collect(Collectors.groupingBy(Result::strategy, TreeMap::new, Collectors.counting()))
        .forEach(
            (strategy, count) -> {
              if (count < programs) {
                gaps.add(
                    strategy
                        + " has no result for "
                        + (programs - count)
                        + " of the "
                        + programs
                        + " programs");
              }
            });
    long lost = results.stream().filter(Result::lost).count();
    if (lost > 0) {
      gaps.add("results lost to a crash or a kill: " + lost + "; the run's command fills them in");
    }
    return gaps;
  }

  /** The shards' files, by how many shards there are and then by their numbers. */
  private static Map<Integer, NavigableMap<Integer, Path>> divisions(Path folder)
      throws IOException {
    Map<Integer, NavigableMap<Integer, Path>> divisions = new TreeMap<>();
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path file : entries.filter(Files::isRegularFile).toList()) {
        Matcher name = SHARD_FILE.matcher(file.getFileName().toString());
        if (name.matches()) {
          divisions
              .computeIfAbsent(Integer.valueOf(name.group(2)), count -> new TreeMap<>())
              .put(Integer.valueOf(name.group(1)), file);
        }
      }
    }
    return divisions;
  }

  /** {@code alone} says that no run with other shards can have filled in for these. */
  private static List<String> shards(
      int count, NavigableMap<Integer, Path> files, long programs, boolean alone) {
    List<String> gaps = new ArrayList<>();
    List<Integer> absent =
        IntStream.rangeClosed(1, count)
            .filter(number -> !files.containsKey(number))
            .boxed()
            .toList();
    if (!absent.isEmpty()) {
      String consequence;
      if (!alone) {
        consequence = "programs are missing, unless another run in the folder made up for that";
      } else if (files.lastKey() == files.size() && programs == files.size()) {
        consequence = "programs are missing, unless the run has only " + programs;
      } else {
        consequence = "programs are missing from the figures";
      }
      gaps.add("there is no file for " + named(absent, count) + ", so " + consequence);
    }
    if (alone) {
      // Programs are dealt out in turn, so whole shards differ by one at most.
      Map<Integer, Long> sizes = new TreeMap<>();
      files.forEach((number, file) -> sizes.put(number, programs(file)));
      long most = Collections.max(sizes.values());
      List<Integer> unfinished =
          sizes.entrySet().stream()
              .filter(size -> size.getValue() < most - 1)
              .map(Map.Entry::getKey)
              .toList();
      if (!unfinished.isEmpty()) {
        gaps.add(
            named(unfinished, count) + " did not finish, so programs are missing from the figures");
      }
    }
    return gaps;
  }

  private static long programs(Path file) {
    try {
      return programs(ResultLines.of(file).results().stream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long programs(Stream<Result> results) {
    return results.map(Result::file).distinct().count();
  }

  /** As in {@code shards 2, 5-7 of 8}. */
  private static String named(List<Integer> numbers, int count) {
    List<String> ranges = new ArrayList<>();
    int first = 0;
    for (int i = 0; i < numbers.size(); i++) {
      if (i + 1 == numbers.size() || numbers.get(i + 1) > numbers.get(i) + 1) {
        ranges.add((first == i ? "" : numbers.get(first) + "-") + numbers.get(i));
        first = i + 1;
      }
    }
    return (numbers.size() == 1 ? "shard " : "shards ")
        + String.join(", ", ranges)
        + " of "
        + count;
  }
}
