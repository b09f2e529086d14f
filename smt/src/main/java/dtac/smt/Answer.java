package dtac.smt;

/** What a solver says of its formulas. */
public enum Answer {
  UNSAT,
  /** It has a model, or a candidate that neither its triggers nor its arithmetic can refute. */
  CANDIDATE,
  /** It ran out of resources, time or memory. */
  EXHAUSTED
}
