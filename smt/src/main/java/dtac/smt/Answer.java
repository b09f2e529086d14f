package dtac.smt;

/** What a solver says of its formulas. */
public enum Answer {
  UNSAT,
  /** It has a model, or a candidate against which no trigger fires. */
  CANDIDATE,
  /** It has a candidate, but gave up on nonlinear arithmetic; other settings may do better. */
  GAVE_UP,
  /** It ran out of resources, time or memory. */
  EXHAUSTED
}
