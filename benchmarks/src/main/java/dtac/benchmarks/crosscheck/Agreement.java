package dtac.benchmarks.crosscheck;

/** What became of one program. The claim is the check that its run has failed. */
public enum Agreement {
  /** The solver has a counterexample to the claim. */
  REFUTED,
  /** The solver did not prove the claim within its resources. */
  UNPROVED,
  /** The claim is proved, from a check of the same statement that is not. */
  OTHER_CHECK,
  /** The claim is proved, from a function, lambda or type that does not verify. */
  BAD_PREMISE,
  /**
   * The claim is proved, from an earlier check that is not, in a run that left something undecided.
   */
  UNDECIDED_PREMISE,
  /** The run saw nothing, so there is no claim. */
  NO_CLAIM,
  /** The claim is proved, or the verifier has no such check. */
  DISAGREEMENT,
  /** A text does not resolve, a side has crashed, or the second run is unlike the first. */
  FAULT;

  public boolean isBug() {
    return this == DISAGREEMENT || this == FAULT;
  }

  /** Whether the claim is proved, but from something that is not. */
  public boolean isExplained() {
    return this == OTHER_CHECK || this == BAD_PREMISE || this == UNDECIDED_PREMISE;
  }
}
