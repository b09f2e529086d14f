package dtac.mapping.prove;

/** What became of a check. */
public enum Verdict {
  PROVED,
  /** The solver found a counterexample, or ran out of things to try. */
  FAILED,
  /** The solver ran out of resources, time or memory. */
  TIMED_OUT,
  /** Not decided, because the procedure had reached its error limit or had timed out elsewhere. */
  NOT_REACHED
}
