package dtac.tactics.infer;

/**
 * A kind of hint that can be looked for. Its name in lower case is the argument of {@code infer}.
 */
public enum Inference {
  INVARIANTS,
  MEASURES,
  EQUALITIES,
  WITNESSES,
  UNFOLDINGS,
  CASES,
  CALLS,
  LEMMAS,
  /** Of all methods that are not public, for the sake of the whole program. */
  CONTRACTS,
  /** All kinds that stay within one member, together. */
  PROOF;

  public boolean covers(Inference kind) {
    return this == kind || this == PROOF;
  }
}
