package dtac.benchmarks.report;

import dtac.benchmarks.results.BenchException;
import dtac.benchmarks.results.Header;
import dtac.benchmarks.results.Result;
import dtac.benchmarks.results.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results of one folder, which were all made with the same options.
 *
 * @param warnings what a reader must know before trusting the figures
 */
public record StoredRun(
    Path folder, RunSettings settings, List<Result> results, List<String> warnings) {
  /**
   * Reads a folder.
   *
   * @throws BenchException if the folder has no results, or results that cannot be merged
   */
  public static StoredRun in(Path folder) {
    if (!Files.exists(folder)) {
      throw new BenchException("the folder " + folder + " does not exist");
    }
    Results stored = Results.in(folder);
    if (stored.all().isEmpty() && !stored.damaged().isEmpty()) {
      Map.Entry<Path, List<Integer>> first = stored.damaged().entrySet().iterator().next();
      throw new BenchException(
          first.getKey()
              + "("
              + first.getValue().get(0)
              + ",0): this line is damaged or has no end, and the folder holds no whole result");
    }
    if (stored.all().isEmpty()) {
      throw new BenchException(
          folder + " holds no results; 'dtac bench PROGRAMS --out-dir " + folder + "' makes some");
    }
    List<String> options = RunSettings.disagreements(stored.headers(), Header::options);
    if (!options.isEmpty()) {
      throw new BenchException(
          folder
              + " mixes runs with different options ("
              + String.join("; ", options)
              + "); give each run its own folder, and use --compare");
    }
    List<String> warnings = new ArrayList<>(Gaps.in(folder, stored));
    RunSettings.disagreements(stored.headers(), Header::versions)
        .forEach(
            versions -> warnings.add("the results come from several versions (" + versions + ")"));
    List<String> machines = RunSettings.disagreements(stored.headers(), Header::machine);
    if (!machines.isEmpty()) {
      warnings.add("the times come from several machines (" + String.join("; ", machines) + ")");
    }
    return new StoredRun(
        folder, RunSettings.of(stored.headers()), stored.all(), List.copyOf(warnings));
  }

  /** In the order of the strategies' names. */
  public List<Summary> summaries() {
    return byStrategy(results.stream()).map(Summary::of).toList();
  }

  /** The same for the results on members; empty for a run on whole programs. */
  public List<MemberSummary> memberSummaries() {
    return byStrategy(results.stream().filter(result -> result.member() != null))
        .map(MemberSummary::of)
        .toList();
  }

  /** Empty if no search has told of its rules. */
  public List<RuleSummary> ruleSummaries() {
    return RuleSummary.of(results);
  }

  private static Stream<List<Result>> byStrategy(Stream<Result> results) {
    return results
        .collect(Collectors.groupingBy(Result::strategy, TreeMap::new, Collectors.toList()))
        .values()
        .stream();
  }
}
