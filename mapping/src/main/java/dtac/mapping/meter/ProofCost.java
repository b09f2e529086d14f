package dtac.mapping.meter;

/**
 * What a proof takes, or may take.
 *
 * @param resources in the units of the resource limit
 * @param secondOpinions whether other solver settings have to overrule a refutation
 */
public record ProofCost(long resources, boolean secondOpinions) {
  /** No ceiling but the workspace's own limits. */
  public static final ProofCost ANY = new ProofCost(Long.MAX_VALUE, true);

  boolean isWithin(ProofCost ceiling) {
    return resources <= ceiling.resources && (!secondOpinions || ceiling.secondOpinions);
  }
}
