package dtac.benchmarks.candidates;

import java.util.BitSet;

/** Judges some of a set's candidates together. They are known by their numbers. */
interface CandidateJudge extends AutoCloseable {
  /**
   * What the candidates come to.
   *
   * @param kept the largest set of them that prove each other
   * @param proves whether there are such, and the member verifies with them
   */
  record Judged(BitSet kept, boolean proves) {}

  Judged judge(BitSet candidates);

  @Override
  default void close() {}
}
