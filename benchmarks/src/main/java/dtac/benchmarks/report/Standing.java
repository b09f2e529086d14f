package dtac.benchmarks.report;

import dtac.benchmarks.results.ProofNeed;
import dtac.benchmarks.results.Result;

/** How far a job got, from worst to best. */
enum Standing {
  UNJUDGED,
  OPEN,
  SOLVED;

  static Standing of(Result result) {
    if (result.proof() == ProofNeed.UNVERIFIED) {
      return UNJUDGED;
    }
    return result.isVerified() ? SOLVED : result.verdict().equals("failed") ? OPEN : UNJUDGED;
  }
}
