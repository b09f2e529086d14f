package dtac.mapping.prove;

/**
 * A ceiling on what some proofs may cost together, for a caller that only wants to know whether all
 * of them succeed. It can end a search early, and never steers one: what is proved within it is
 * proved in the same way without it. For one thread.
 */
public final class Allowance {
  private final long resources;
  private final boolean secondOpinions;
  private long spent;
  private boolean overruled;
  private boolean refuted;

  /**
   * @param secondOpinions whether other solver settings may overrule a refutation
   */
  public Allowance(long resources, boolean secondOpinions) {
    this.resources = resources;
    this.secondOpinions = secondOpinions;
  }

  /** In the units of the resource limit. */
  public long spent() {
    return spent;
  }

  /** Whether a proof has needed a second opinion. */
  public boolean hasOverruled() {
    return overruled;
  }

  boolean allowsSecondOpinions() {
    return secondOpinions;
  }

  void spend(long work) {
    spent += work;
  }

  void noteOverruled() {
    overruled = true;
  }

  void noteRefuted() {
    refuted = true;
  }

  boolean isSpent() {
    return refuted || spent > resources;
  }

  /** A limit for the solver, or a lower one that ends just past the ceiling. Zero is no limit. */
  long cap(long limit, int price) {
    long left = Math.max(0, resources - spent) / price;
    return left >= Integer.MAX_VALUE || (limit > 0 && limit <= left) ? limit : left + 1;
  }
}
