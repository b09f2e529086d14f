package dtac.benchmarks.report;

import dtac.benchmarks.results.ProofNeed;
import dtac.benchmarks.results.Result;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One strategy over the members whose proofs were taken out. The counts from {@code needed} on add
 * up to {@code members}.
 *
 * @param solved those of the needed proofs that the search has found
 * @param unfinished past a limit or lost, so that it is not known whether the proof is needed
 */
public record MemberSummary(
    String strategy,
    int members,
    long solved,
    long needed,
    long needless,
    long unverified,
    long unresolved,
    long unfinished) {
  /** There is at least one result, and all are of one strategy. */
  static MemberSummary of(List<Result> results) {
    return new MemberSummary(
        results.get(0).strategy(),
        results.size(),
        results.stream().filter(Result::isSolvedBySearch).count(),
        count(results, ProofNeed.NEEDED),
        count(results, ProofNeed.NEEDLESS),
        count(results, ProofNeed.UNVERIFIED),
        count(results, ProofNeed.UNRESOLVED),
        count(results, null));
  }

  private static long count(List<Result> results, @Nullable ProofNeed need) {
    return results.stream().filter(result -> result.proof() == need).count();
  }
}
