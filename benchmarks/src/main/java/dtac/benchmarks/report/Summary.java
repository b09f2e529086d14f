package dtac.benchmarks.report;

import dtac.benchmarks.results.Result;
import java.util.List;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * One strategy over all its programs. Times and counts are sums, unless said otherwise.
 *
 * @param solvedBySearch the solved programs that did not verify as they were given
 * @param unjudged the programs that ended neither verified nor failed
 * @param medianMillis of the solved programs; null if there are none
 * @param steps of the solved programs
 * @param peakBytes the largest; 0 if that is unknown
 */
public record Summary(
    String strategy,
    int programs,
    int solved,
    long solvedBySearch,
    long unjudged,
    long millis,
    @Nullable Long medianMillis,
    long searchMillis,
    long solverMillis,
    long steps,
    long solverCalls,
    long checked,
    long reused,
    long peakBytes) {

  /** There is at least one result, and all are of one strategy. */
  static Summary of(List<Result> results) {
    List<Result> solved = results.stream().filter(Result::isVerified).toList();
    long[] times = solved.stream().mapToLong(Result::millis).sorted().toArray();
    return new Summary(
        results.get(0).strategy(),
        results.size(),
        solved.size(),
        solved.stream().filter(Result::isSolvedBySearch).count(),
        results.stream().filter(result -> Standing.of(result) == Standing.UNJUDGED).count(),
        sum(results, Result::millis),
        times.length == 0 ? null : (times[(times.length - 1) / 2] + times[times.length / 2]) / 2,
        sum(results, Result::searchMillis),
        sum(results, Result::solverMillis),
        sum(solved, result -> result.steps().size()),
        sum(results, Result::solverCalls),
        sum(results, Result::checked),
        sum(results, Result::reused),
        results.stream().mapToLong(Result::peakBytes).max().orElse(0));
  }

  private static long sum(List<Result> results, ToLongFunction<Result> figure) {
    return results.stream().mapToLong(figure).sum();
  }
}
